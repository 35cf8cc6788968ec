//! The table of results.

use super::measure::Cost;

const MEBIBYTE: f64 = 1024.0 * 1024.0;

#[derive(Default)]
pub struct Row {
    pub work: String,
    pub ours: String,
    pub baselines: Vec<Cost>,
    pub ratios: Vec<Ratio>,
}

/// A figure and its target.
pub struct Ratio {
    pub value: f64,
    /// What follows the value.
    pub unit: String,
    pub target: Target,
}

#[derive(Clone, Copy)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
}

impl Row {
    pub fn new(work: impl Into<String>, ours: Cost, baselines: &[Cost]) -> Self {
        Self { work: work.into(), ours: describe(ours), baselines: baselines.to_vec(), ratios: Vec::new() }
    }
}

impl Ratio {
    pub fn speed(ours: Cost, theirs: Cost, least: f64) -> Self {
        let unit = format!("× the speed of {}", theirs.name);
        Self { value: theirs.seconds / ours.seconds, unit, target: Target::AtLeast(least) }
    }

    pub fn time(ours: Cost, theirs: Cost, most: f64) -> Self {
        let unit = format!("× the time of {}", theirs.name);
        Self { value: ours.seconds / theirs.seconds, unit, target: Target::AtMost(most) }
    }

    pub fn memory(ours: Cost, theirs: Cost, most: f64) -> Self {
        let unit = format!("× the memory of {}", theirs.name);
        Self { value: ours.bytes / theirs.bytes, unit, target: Target::AtMost(most) }
    }

    fn verdict(&self) -> String {
        let (sign, bound, is_met) = match self.target {
            Target::AtLeast(bound) => ('≥', bound, self.value >= bound),
            Target::AtMost(bound) => ('≤', bound, self.value <= bound),
        };
        format!("{sign} {}{}", (bound * 100.0).round() / 100.0, if is_met { "" } else { " **missed**" })
    }
}

pub fn print(rows: &[Row]) {
    println!("| Work | Ours | Baselines | Result | Target |\n|---|---|---|---|---|");
    for Row { work, ours, baselines, ratios } in rows {
        let baselines = cell(baselines, |&cost| format!("{} {}", cost.name, describe(cost)));
        let results = cell(ratios, |Ratio { value, unit, .. }| format!("{value:.*}{unit}", decimals(*value)));
        println!("| {work} | {ours} | {baselines} | {results} | {} |", cell(ratios, Ratio::verdict));
    }
}

pub fn duration(seconds: f64) -> String {
    let (value, unit) = if seconds < 1.0 { (seconds * 1e3, "ms") } else { (seconds, "s") };
    format!("{value:.*} {unit}", decimals(value))
}

fn describe(cost: Cost) -> String {
    format!("{}, {:.0} MiB", duration(cost.seconds), cost.bytes / MEBIBYTE)
}

/// Returns how many decimals give about three digits.
fn decimals(value: f64) -> usize {
    usize::from(value < 100.0) + usize::from(value < 10.0)
}

fn cell<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join("; ")
}
