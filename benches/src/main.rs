//! Builds the benchmarks, runs them and writes up the figures.

#![forbid(unsafe_code)]

mod arrays;
mod build;
mod chart;
mod lox;
mod machine;
mod ops;
mod page;
mod report;
mod tools;
mod valgrind;

use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Result, bail};

use crate::chart::Chart;
use crate::report::Report;

const USAGE: &str = "\
usage: cargo run --release --manifest-path benches/Cargo.toml [-- [--quick] COMMAND]

With no command, runs all four parts and rewrites docs/performance.md and its chart.
  ops, arrays, lox, build  run one part, and only print its figures
  check                    fail if a single operation exceeds its instruction limit
  asm TITLE...             disassemble single operations, such as 'nan/6/clone int' or '/40/as_int'
  --quick                  use small sizes, and write the page to benches/target/quick instead";

type Part = (&'static str, fn(Scale) -> Result<Report>);

const PARTS: [Part; 4] =
    [("ops", |_| ops::run()), ("arrays", arrays::run), ("lox", lox::run), ("build", build::run)];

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
        ["asm", ref titles @ ..] => ops::assembly::print(titles)?,
        [lox::PEAK_MEMORY, program, ref arguments @ ..] => lox::print_peak_memory(program, arguments)?,
        ["-h" | "--help"] => println!("{USAGE}"),
        [name] if let Some((_, run)) = PARTS.iter().find(|part| part.0 == name) => print!("{}", run(scale)?),
        _ => bail!("unknown arguments `{}`\n\n{USAGE}", arguments.join(" ")),
    }
    Ok(())
}

fn run_all(scale: Scale) -> Result<()> {
    let docs = tools::project().join("docs");
    let read_page = || std::fs::read_to_string(docs.join("performance.md"));
    // A missing marker should not cost a whole run.
    for (name, _) in PARTS {
        page::replace(&read_page()?, name, "")?;
    }
    let mut reports = Vec::new();
    for (name, run) in PARTS {
        let start = Instant::now();
        let report = run(scale)?;
        println!("## {name} (took {} s)\n\n{report}", start.elapsed().as_secs());
        reports.push((name, report));
    }
    let mut text = page::replace(&read_page()?, "machine", &machine::describe()?)?;
    for (name, report) in &reports {
        text = page::replace(&text, name, &report.to_string())?;
    }
    let chart = Chart(reports.iter().filter_map(|(_, report)| report.panel.as_ref()).collect());
    let directory = scale.pick(docs, tools::scratch("quick")?);
    std::fs::write(directory.join("performance.md"), text)?;
    std::fs::write(directory.join("performance.svg"), chart.to_string())?;
    println!("Wrote performance.md and performance.svg in {}", directory.display());
    Ok(())
}
