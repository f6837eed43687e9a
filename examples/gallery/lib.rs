//! The bit layouts of real engines, stated in attributes.
