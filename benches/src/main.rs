//! Builds the benchmarks, runs them and writes up the figures.

mod callgrind;
mod ops;
mod report;
mod tools;

use anyhow::{Result, bail};

const USAGE: &str = "\
usage: cargo run --release --manifest-path benches/Cargo.toml [-- COMMAND]
  ops           single operations
  check         fail if a single operation exceeds its instruction limit
  asm TITLE...  disassemble single operations, such as 'nan/6/clone int' or '/40/as_int'";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["ops"] => print!("{}", ops::run()?),
        ["check"] => ops::check()?,
        ["asm", ref titles @ ..] => ops::assembly::print(titles)?,
        _ => bail!("unknown arguments\n{USAGE}"),
    }
    Ok(())
}
