//! `cargo nanbox migrate`: a one-time rewrite of an interpreter from its value enum to the packed type.
//!
//! The work is done in a copy of the workspace, in four stages:
//!
//! 1. [`survey`] has rustc say which paths name the enum, and what type each pattern meets.
//! 2. [`annotate`] adds the derive, and then the attributes that its errors ask for.
//! 3. [`rewrite`] turns those facts and a set of choices into edits of the original text.
//! 4. [`rounds`] compiles the result, and changes the choices that rustc rejects.

mod annotate;
mod hints;
mod migrate;
mod repair;
mod report;
mod rewrite;
mod rounds;
mod subject;
mod survey;
mod syntax;
mod text;
mod workspace;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};

#[derive(Parser)]
#[command(name = "cargo", bin_name = "cargo")]
enum Cargo {
    /// Tools for `#[derive(NanBox)]`
    #[command(subcommand, version, display_name = "cargo-nanbox")]
    Nanbox(Command),
}

#[derive(Subcommand)]
enum Command {
    /// Pack a value enum into 8 bytes, and rewrite the code that uses it
    #[command(after_help = "Exit status: 0 if the result builds, 1 if errors are left for you, \
                            2 if the command refused or failed.")]
    Migrate(Options),
}

#[derive(Args)]
struct Options {
    /// The enum, as `Value`, or as `vm::Value` if several have that name
    #[arg(value_name = "ENUM")]
    name: String,
    /// The package that defines the enum
    #[arg(short, long)]
    package: Option<String>,
    /// Go on even if files have uncommitted changes, or are not under version control
    #[arg(long)]
    allow_dirty: bool,
    /// Print the diff and write nothing
    #[arg(long)]
    dry_run: bool,
    /// Keep these variants on the heap, where references to their payloads last
    #[arg(long, value_name = "VARIANTS", value_delimiter = ',')]
    spill: Vec<String>,
    /// Features to turn on; code that is not compiled is not converted
    #[arg(short = 'F', long)]
    features: Vec<String>,
    /// Turn on all features
    #[arg(long)]
    all_features: bool,
    /// Turn off the default features
    #[arg(long)]
    no_default_features: bool,
    /// Show the errors of every trial
    #[arg(short, long)]
    verbose: bool,
    /// Path to Cargo.toml
    #[arg(long, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
}

fn main() -> ExitCode {
    let outcome = workspace::wrapper::run_if_asked().unwrap_or_else(|| {
        let Cargo::Nanbox(Command::Migrate(options)) = Cargo::parse();
        migrate::run(&options)
    });
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}
