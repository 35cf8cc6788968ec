//! How time and memory grow with the size of a job.

use anyhow::{Context, Result};

use super::measure::{Job, in_turns};
use super::suite::{Suite, expected_output, file, write_copies};
use super::table::{Ratio, Row, Target};

/// The `.out` file of each has a line for scale 1 and one for scale 10.
const GROWTH_PROGRAMS: [&str; 5] =
    ["nested-expression", "append-attribute", "append-item", "overlay", "unused-variables"];
/// What the long line is made of. Each code point is a character, and so is its upper case.
const PHRASE: &str = "El año en Ελλάδα и Москва 東京 señal ";
const LINE_SIZE: usize = 100_000_000;

impl Suite<'_> {
    pub fn scaling(&self) -> Result<Vec<Row>> {
        let names = GROWTH_PROGRAMS.iter().map(|name| format!("growth/{name}")).filter(|name| self.begins(name));
        let mut rows = names.map(|name| self.growth(&name)).collect::<Result<Vec<_>>>()?;
        if self.begins("text-long-line") {
            rows.push(self.long_line()?);
        }
        Ok(rows)
    }

    fn growth(&self, name: &str) -> Result<Row> {
        let (program, expected) = (file(&format!("{name}.rxu")), expected_output(name)?);
        let (small, large) = expected.split_once('\n').with_context(|| format!("{name}.out needs two lines"))?;
        let jobs = [
            Job::new("scale 10", self.rxu, &[&program, &"10"], large),
            Job::new("scale 1", self.rxu, &[&program, &"1"], &format!("{small}\n")),
        ];
        let costs = in_turns(&jobs, self.runs)?;
        let ratios = vec![Ratio::time(costs[0], costs[1], 15.0)];
        Ok(Row { ratios, ..Row::new(format!("{name}, scale 10"), costs[0], &costs[1..]) })
    }

    /// Runs once, since memory does not vary as time does.
    fn long_line(&self) -> Result<Row> {
        let (data, count) = (self.scratch.join("line.txt"), LINE_SIZE / PHRASE.len());
        write_copies(&data, PHRASE, count)?;
        let (length, words) = (count * PHRASE.chars().count(), count * PHRASE.split_whitespace().count());
        let expected = format!("{length} {words} señal 東京\n{length} {words} SEÑAL 東京\n");
        let cost = in_turns(&[Job::new("rxu", self.rxu, &[&file("text-long-line.rxu"), &data], &expected)], 1)?[0];
        let peak = Ratio { value: cost.bytes / 1e6, unit: " MB at the peak".into(), target: Target::AtMost(500.0) };
        Ok(Row { ratios: vec![peak], ..Row::new("text-long-line, 100 MB", cost, &[]) })
    }
}
