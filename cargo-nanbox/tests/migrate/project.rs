//! A fixture as a git repository of its own.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;
use walkdir::WalkDir;

const HERE: &str = env!("CARGO_MANIFEST_DIR");

pub struct Project {
    directory: TempDir,
}

pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Run {
    #[track_caller]
    pub fn expect(self, code: i32, phrases: &[&str]) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.stderr);
        assert_has(&self.stderr, phrases);
        self
    }
}

#[track_caller]
pub fn assert_has(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "`{phrase}` is not in:\n{text}");
    }
}

pub fn package(name: &str) -> String {
    format!("[package]\nname = '{name}'\nedition = '2024'\n\n[dependencies]\n")
}

pub fn runtime() -> String {
    format!("nanbox-core = {{ path = '{HERE}/../nanbox-core' }}\n")
}

impl Project {
    /// The tests share a target directory, in which packages of one name would be taken for each other.
    pub fn new(fixture: &str, name: &str) -> Self {
        let project = Self { directory: TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap() };
        for (path, text) in files(&Path::new(HERE).join("tests/fixtures").join(fixture)) {
            project.write(path, &text);
        }
        project.write("Cargo.toml", &format!("[workspace]\n\n{}{}", package(name), runtime()));
        // It pins the versions that are already downloaded.
        project.write("Cargo.lock", &fs::read_to_string(Path::new(HERE).join("../Cargo.lock")).unwrap());
        project.git(&["init"]);
        project.commit();
        project
    }

    pub fn write(&self, path: impl AsRef<Path>, text: &str) {
        let path = self.directory.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.directory.path().join(path)).unwrap()
    }

    pub fn files(&self) -> BTreeMap<PathBuf, String> {
        files(self.directory.path())
    }

    pub fn commit(&self) {
        self.git(&["add", "--all"]);
        let identity =
            ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
        self.git(&[&identity[..], &["commit", "--allow-empty", "--no-verify", "--message=test"]].concat());
    }

    pub fn git(&self, arguments: &[&str]) {
        Run::from(self.command("git").args(arguments).output().unwrap()).expect(0, &[]);
    }

    pub fn migration(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_cargo-nanbox"));
        command.args(["nanbox", "migrate"]).args(arguments);
        command
    }

    pub fn migrate(&self, arguments: &[&str]) -> Run {
        self.migration(arguments).output().unwrap().into()
    }

    /// What the program prints.
    pub fn run(&self) -> String {
        let run =
            Run::from(self.command(env!("CARGO")).args(["run", "--quiet"]).output().unwrap()).expect(0, &[]);
        assert!(!run.stdout.is_empty());
        run.stdout
    }

    /// Converts the project, and requires that it then builds and prints the same.
    pub fn convert(&self, arguments: &[&str]) -> Run {
        let before = self.run();
        self.commit();
        let run = self.migrate(arguments).expect(0, &["Finished"]);
        assert_eq!(self.run(), before);
        run
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.directory.path());
        command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("migrate"));
        command.env("CARGO_NET_OFFLINE", "true").env("CARGO_PROFILE_DEV_DEBUG", "false");
        // Each round changes little, and the derive's planning is most of a check.
        command.env("CARGO_INCREMENTAL", "1");
        // The fixtures are built for this machine, whatever the tests were built with.
        for variable in
            ["RUSTC_WORKSPACE_WRAPPER", "RUSTFLAGS", "CARGO_BUILD_TARGET", "GIT_DIR", "GIT_INDEX_FILE"]
        {
            command.env_remove(variable);
        }
        command
    }
}

fn files(root: &Path) -> BTreeMap<PathBuf, String> {
    let entries = WalkDir::new(root).into_iter().filter_entry(|entry| entry.file_name() != ".git");
    let paths = entries.map(|entry| entry.unwrap().into_path()).filter(|path| path.is_file());
    paths
        .map(|path| (path.strip_prefix(root).unwrap().to_owned(), fs::read_to_string(path).unwrap()))
        .collect()
}
