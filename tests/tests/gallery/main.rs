//! The gallery's layouts against the words of the engines that they copy, and more layouts of
//! their kind.

mod classic;
mod engines;
mod fast_paths;
mod rows;
mod styles;
mod subject;
mod words;
