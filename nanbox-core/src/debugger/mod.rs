//! Lets gdb print a packed value as its enum.
//!
//! The scripts beside this file go into the program's `.debug_gdb_scripts` section, and each enum leaves
//! a [`Record`] by which they find its plan. Both take room in the program's image, so they exist only
//! on Linux, and only when this crate has debug assertions.
//!
//! The scripts read the plan through its debug information, and so depend on the names of its fields.
//! gdb runs them in no fixed order, and in one namespace with all other scripts. So they import each other
//! only for a type checker, use each other only once a value is printed, and prefix their global names.
#![cfg_attr(
    all(debug_assertions, target_os = "linux"),
    debugger_visualizer(gdb_script_file = "plan.py"),
    debugger_visualizer(gdb_script_file = "pointers.py"),
    debugger_visualizer(gdb_script_file = "printer.py"),
    debugger_visualizer(gdb_script_file = "records.py"),
    debugger_visualizer(gdb_script_file = "render.py"),
    debugger_visualizer(gdb_script_file = "rust_type.py")
)]

use core::any::type_name;
use core::hint::black_box;

use crate::layout::Layout;
use crate::word::Schema;

/// Ties an enum to its plan.
///
/// An instantiation of a generic enum can have no symbol of its own, so `records.py` searches the
/// program's constants for the marker.
#[repr(C)]
pub struct Record {
    marker: [u8; 16],
    /// The enum's [`witness`].
    witness: *const (),
    plan: *const Layout,
}

impl Record {
    /// Mentions the record of `E`, so that a program that has this function has the record too.
    #[inline]
    pub extern "C" fn keep<E: Schema>() {
        black_box(
            const { &Self { marker: *b"\xFFnanbox record 1", witness: witness::<E> as _, plan: E::LAYOUT } },
        );
    }
}

/// Is never called. Its debug information has the types of the enum and of the plan, and its result stops
/// the optimiser from merging it with another enum's.
fn witness<E>(_value: *const E, _plan: *const Layout) -> &'static str {
    type_name::<E>()
}

/// Keeps the record of an enum without type or const parameters.
///
/// With Rust 1.85 the linker discards a static that is only `#[used]`. It never discards the list of
/// functions to run before `main`.
#[cfg(all(debug_assertions, target_os = "linux"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __record {
    ($Enum:ty) => {
        // SAFETY: the section holds pointers to C functions. This one reads no argument, and does nothing.
        #[used]
        #[unsafe(link_section = ".init_array")]
        static __NANBOX_RECORD: extern "C" fn() = $crate::__private::Record::keep::<$Enum>;
    };
}

#[cfg(not(all(debug_assertions, target_os = "linux")))]
#[doc(hidden)]
#[macro_export]
macro_rules! __record {
    ($Enum:ty) => {};
}
