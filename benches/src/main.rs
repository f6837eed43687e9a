//! Builds the benchmarks, runs them and writes up the figures.

#![forbid(unsafe_code)]

mod arrays;
mod assembly;
mod build;
mod chart;
mod debug;
mod machine;
mod ops;
mod page;
mod programs;
mod report;
mod sites;
mod tools;
mod valgrind;

use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Result, bail};

use crate::chart::Chart;
use crate::programs::{lisp, lox, memory};
use crate::report::Report;

const USAGE: &str = "\
usage: cargo run --release --manifest-path benches/Cargo.toml [-- [--quick] COMMAND]

With no command, runs every section and rewrites docs/performance.md and its chart.
These run one section, and only print its figures and how they compare with our targets:
  lox [PROGRAM...]   the Lox VM, in time
  lisp               a Lisp whose values own their objects, in time
  arrays             large arrays
  cargo-check        the time of `cargo check`
  build              the time of a release build
  debug              instructions and stack without optimisation
  sites              common call sites
  ops                single operations

  check              fail if a single operation exceeds its instruction limit
  asm FROM TITLE...  disassemble what `ops`, `check` or `sites` counts, as in asm check 'nan/6/clone int'
  --quick            use small sizes and few rounds, and write the page to benches/target/quick instead";

type Section = (&'static str, fn(Scale) -> Result<Report>);

const SECTIONS: [Section; 8] = [
    ("lox", |scale| lox::run(scale, &[])),
    ("lisp", lisp::run),
    ("arrays", arrays::run),
    ("cargo-check", build::check::run),
    ("build", build::release::run),
    ("debug", |_| debug::run()),
    ("sites", |_| sites::run()),
    ("ops", |_| ops::run()),
];

#[derive(Clone, Copy)]
enum Scale {
    Full,
    Quick,
}

impl Scale {
    fn pick<T>(self, full: T, quick: T) -> T {
        match self {
            Self::Full => full,
            Self::Quick => quick,
        }
    }
}

fn main() -> ExitCode {
    dispatch().map_or_else(
        |error| {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn dispatch() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let scale =
        if arguments.iter().any(|argument| argument == "--quick") { Scale::Quick } else { Scale::Full };
    let arguments: Vec<&str> =
        arguments.iter().map(String::as_str).filter(|&word| word != "--quick").collect();
    match arguments[..] {
        [] => run_all(scale)?,
        ["check"] => ops::check()?,
        ["lox", ref programs @ ..] => print!("{}", lox::run(scale, programs)?),
        ["asm", "ops", ref titles @ ..] => assembly::print(&ops::functions(true)?, titles)?,
        ["asm", "check", ref titles @ ..] => assembly::print(&ops::functions(false)?, titles)?,
        ["asm", "sites", ref titles @ ..] => assembly::print(&sites::functions()?, titles)?,
        [memory::COMMAND, program, ref arguments @ ..] => memory::print_peak(program, arguments)?,
        ["-h" | "--help"] => println!("{USAGE}"),
        [name] if let Some((_, run)) = SECTIONS.iter().find(|section| section.0 == name) => {
            print!("{}", run(scale)?)
        }
        _ => bail!("unknown arguments `{}`\n\n{USAGE}", arguments.join(" ")),
    }
    Ok(())
}

fn run_all(scale: Scale) -> Result<()> {
    let docs = tools::project().join("docs");
    let read_page = || std::fs::read_to_string(docs.join("performance.md"));
    // A missing marker should not cost a whole run.
    for (name, _) in SECTIONS {
        page::replace(&read_page()?, name, "")?;
    }
    let mut reports = Vec::new();
    for (name, run) in SECTIONS {
        let start = Instant::now();
        let report = run(scale)?;
        println!("## {name} (took {} s)\n\n{report}", start.elapsed().as_secs());
        reports.push((name, report));
    }
    let mut text = page::replace(&read_page()?, "machine", &machine::describe()?)?;
    for (name, report) in &reports {
        text = page::replace(&text, name, &report.figures())?;
    }
    let chart = Chart(reports.iter().filter_map(|(_, report)| report.panel.as_ref()).collect());
    let directory = scale.pick(docs, tools::scratch("quick")?);
    std::fs::write(directory.join("performance.md"), text)?;
    std::fs::write(directory.join("performance.svg"), chart.to_string())?;
    println!("Wrote performance.md and performance.svg in {}", directory.display());
    Ok(())
}
