//! Describes the hardware and the toolchain. Linux only, as is the rest.

use std::process::Command;

use anyhow::{Context, Result};

use crate::tools;

/// The value of the first line `key: value` in a file.
fn field(file: &str, key: &str) -> Result<String> {
    let text = std::fs::read_to_string(file).with_context(|| format!("cannot read {file}"))?;
    let value = text.lines().find_map(|line| line.split_once(':').filter(|(name, _)| name.trim() == key));
    Ok(value.with_context(|| format!("{file} has no `{key}`"))?.1.trim().to_owned())
}

fn memory(key: &str) -> Result<u64> {
    Ok(field("/proc/meminfo", key)?.trim_end_matches(" kB").parse::<u64>()? * 1024)
}

/// In bytes.
pub fn available_memory() -> Result<u64> {
    memory("MemAvailable")
}

pub fn describe() -> Result<String> {
    let version = |program| tools::output(Command::new(program).arg("--version"));
    let processor =
        field("/proc/cpuinfo", "model name").unwrap_or_else(|_| "an unnamed processor".to_owned());
    let is_virtual = field("/proc/cpuinfo", "flags").is_ok_and(|flags| flags.contains("hypervisor"));
    let cache = std::fs::read_to_string("/sys/devices/system/cpu/cpu0/cache/index3/size");
    let cache = cache.ok().and_then(|size| size.trim().strip_suffix('K')?.parse::<u64>().ok());
    Ok(format!(
        "Measured on {processor} ({}, {} {}cores, {}{} GiB of memory) under Linux,\nwith {} and {}.\n",
        std::env::consts::ARCH,
        std::thread::available_parallelism()?,
        if is_virtual { "virtual " } else { "" },
        cache.map_or(String::new(), |size| format!("{} MiB of L3 cache, ", size / 1024)),
        memory("MemTotal")? >> 30,
        version("rustc")?.trim(),
        version("valgrind")?.trim(),
    ))
}
