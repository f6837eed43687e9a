//! Interleaved timing, and averages.

/// Runs each of `count` contenders once a round, starting one later each time, and returns what `run`
/// measured, by contender and then by round.
pub fn interleave<T>(count: usize, rounds: usize, mut run: impl FnMut(usize) -> T) -> Vec<Vec<T>> {
    let mut results: Vec<Vec<T>> = (0..count).map(|_| Vec::new()).collect();
    for round in 0..rounds {
        for contender in (0..count).map(|turn| (round + turn) % count) {
            results[contender].push(run(contender));
        }
    }
    results
}

/// The value that this `fraction` of the values lie below, interpolated between the two nearest.
pub fn quantile(values: impl IntoIterator<Item = f64>, fraction: f64) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    let place = fraction * (values.len() - 1) as f64;
    let (below, above) = (values[place.floor() as usize], values[place.ceil() as usize]);
    below + (above - below) * place.fract()
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    quantile(values, 0.5)
}

/// The ratio within each round, which a slow spell of the machine leaves alone.
pub fn ratios(times: &[f64], baseline: &[f64]) -> Vec<f64> {
    times.iter().zip(baseline).map(|(time, baseline)| time / baseline).collect()
}

/// The median of the [`ratios`].
pub fn ratio(times: &[f64], baseline: &[f64]) -> f64 {
    median(ratios(times, baseline))
}

pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms: Vec<f64> = values.into_iter().map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}
