//! Builds the programs in `debugger/`.
//!
//! It runs rustc itself, so that no cargo profile of the caller's applies, and the derive is not built again.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Builds nanbox-core, the library and `program` with debug information and these `flags`, in a `directory`
/// of their own.
pub fn program(program: &str, directory: &str, flags: &[&str]) -> PathBuf {
    let out = Path::new(env!("CARGO_TARGET_TMPDIR")).join("debugger").join(directory);
    fs::create_dir_all(&out).unwrap();
    let derive = derive();
    let rustc = |source: &str, options: &[&str]| {
        let output = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()))
            .args([
                "--edition=2024",
                "-Cdebuginfo=2",
                "-Cembed-bitcode=no",
                "-L",
                ".",
                &format!("{ROOT}/{source}"),
            ])
            .arg(format!("-Ldependency={}", derive.parent().unwrap().display()))
            .args(flags.iter().chain(options))
            .current_dir(&out)
            .output()
            .unwrap();
        let messages = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && messages.is_empty(), "{source}: {messages}");
    };
    // The printer needs only generic code of this crate, which gets the settings of the crate that uses it.
    let quickly = ["-Copt-level=0", "-Cdebuginfo=0", "-Coverflow-checks=off", "--cap-lints=allow"];
    let with_derive = format!("--extern=nanbox_derive={}", derive.display());
    let core = ["--crate-type=rlib", "--crate-name=nanbox_core", r#"--cfg=feature="alloc""#, &with_derive];
    rustc("../../nanbox-core/src/lib.rs", &[&core[..], &quickly].concat());
    rustc("debugger/library.rs", &["--crate-type=rlib", "--extern=nanbox_core"]);
    rustc(&format!("debugger/{program}.rs"), &["--extern=nanbox_core", "--extern=library"]);
    out.join(program)
}

/// The latest build of the derive. Cargo has brought one up to date for this test, and put it beside it.
fn derive() -> PathBuf {
    let files = fs::read_dir(env::current_exe().unwrap().parent().unwrap()).unwrap().map(Result::unwrap);
    let builds = files.filter(|file| {
        file.file_name().to_str().is_some_and(|name| name.starts_with("libnanbox_derive-"))
            && file.path().extension().is_some_and(|extension| extension == env::consts::DLL_EXTENSION)
    });
    builds.max_by_key(|file| file.metadata().unwrap().modified().unwrap()).expect("a built derive").path()
}
