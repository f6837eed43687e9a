//! C code as a library in this process, so that both languages see the same heap.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::path::Path;
use std::process::{Command, Output};
use std::{env, fs, mem};

unsafe extern "C" {
    fn dlopen(path: *const c_char, flags: c_int) -> *mut c_void;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
}

const RTLD_NOW: c_int = 2;

const STRICT: &str = "-std=c99 -Wall -Wextra -Werror -pedantic -Wconversion -Wshadow -O1";

/// Undefined behaviour, such as a shift by 64, ends the test.
const TRAPS: &str = "-fsanitize=undefined -fsanitize-undefined-trap-on-error";

pub struct Library(*mut c_void);

/// Compiles `source` after the `headers`, to `library.so` in a folder called `name`.
pub fn compile(name: &str, headers: &[String], source: &str) -> (Output, CString) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("c_header").join(name);
    fs::create_dir_all(&folder).unwrap();
    let mut unit = String::new();
    for (at, header) in headers.iter().enumerate() {
        fs::write(folder.join(format!("{at}.h")), header).unwrap();
        unit += &format!("#include \"{at}.h\"\n");
    }
    fs::write(folder.join("unit.c"), unit + source).unwrap();
    let output = Command::new(env::var_os("CC").unwrap_or("cc".into()))
        .args(STRICT.split(' ').chain(TRAPS.split(' ')))
        .args(["-shared", "-fPIC", "unit.c", "-o", "library.so"])
        .current_dir(&folder)
        .output()
        .expect("these tests need a C compiler: install `cc`, or name one in `CC`");
    (output, CString::new(folder.join("library.so").to_str().unwrap()).unwrap())
}

impl Library {
    pub fn new(name: &str, headers: &[String], source: &str) -> Self {
        let (output, path) = compile(name, headers, source);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        // SAFETY: the path is a C string, and the library has no initialisers.
        let library = unsafe { dlopen(path.as_ptr(), RTLD_NOW) };
        assert!(!library.is_null());
        Self(library)
    }

    /// # Safety
    ///
    /// `F` is the type of a pointer to that function.
    pub unsafe fn function<F>(&self, name: &CStr) -> F {
        // SAFETY: the library is never closed, and the name is a C string.
        let symbol = unsafe { dlsym(self.0, name.as_ptr()) };
        assert!(!symbol.is_null(), "{name:?}");
        // SAFETY: the caller's promise.
        unsafe { mem::transmute_copy(&symbol) }
    }
}

/// Well-mixed numbers of every width and both signs, the same on every run.
pub fn numbers() -> impl Iterator<Item = u64> {
    (0..).map(|at: u64| {
        let mixed =
            at.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        (mixed as i64 >> (mixed >> 20 & 63)) as u64
    })
}
