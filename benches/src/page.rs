//! Rewrites the generated parts of the performance page.

use anyhow::{Context, Result};

/// Replaces what lies between `<!-- begin NAME -->` and `<!-- end NAME -->`.
pub fn replace(page: &str, name: &str, text: &str) -> Result<String> {
    let [begin, end] = ["begin", "end"].map(|marker| format!("<!-- {marker} {name} -->"));
    let (before, rest) = page.split_once(&begin).with_context(|| format!("the page has no `{begin}`"))?;
    let (_, after) =
        rest.split_once(&end).with_context(|| format!("the page has no `{end}` after `{begin}`"))?;
    Ok(format!("{before}{begin}\n\n{text}\n{end}{after}"))
}
