//! Numbers as C's `printf("%g")` writes them.

const SIGNIFICANT_DIGITS: i32 = 6;

pub fn format(number: f64) -> String {
    if !number.is_finite() {
        return number.to_string().to_lowercase();
    }
    // The notation depends on the exponent after rounding: 999999.5 is 1e+06.
    let scientific = format!("{number:.*e}", SIGNIFICANT_DIGITS as usize - 1);
    let (mantissa, exponent) = scientific.split_once('e').expect("`{:e}` writes an exponent");
    let exponent: i32 = exponent.parse().expect("the exponent is an integer");
    if (-4..SIGNIFICANT_DIGITS).contains(&exponent) {
        trim_fraction(&format!("{number:.*}", (SIGNIFICANT_DIGITS - 1 - exponent) as usize)).to_owned()
    } else {
        format!("{}e{exponent:+03}", trim_fraction(mantissa))
    }
}

fn trim_fraction(digits: &str) -> &str {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }
}
