//! Expands the rules into text.

use std::collections::HashMap;
use std::mem;

use crate::dice::Dice;
use crate::grammar::{self, Alternative};

pub struct Expansion<'a> {
    dice: Dice<'a>,
    side_dice: Dice<'a>,
    /// The innermost is last. `None` hides an outer binding.
    bindings: Vec<(&'static str, Option<String>)>,
    depths: HashMap<&'static str, usize>,
    last_fresh: usize,
}

impl<'a> Expansion<'a> {
    pub fn new(mut dice: Dice<'a>, bound: &[&'static str]) -> Self {
        let bindings = bound.iter().map(|&name| (name, Some(String::new()))).collect();
        Self { side_dice: dice.fork(), dice, bindings, depths: HashMap::new(), last_fresh: 0 }
    }

    pub fn rule(&mut self, name: &str) -> String {
        let rule = grammar::rule(name);
        let Some((counter, limit)) = rule.nesting else {
            return self.one_of(&rule.alternatives);
        };
        let depth = self.depths.get(counter).copied().unwrap_or(0);
        self.depths.insert(counter, depth + 1);
        let text = self.one_of(if depth + 1 < limit { &rule.alternatives } else { &rule.alternatives[..1] });
        self.depths.insert(counter, depth);
        text
    }

    fn one_of(&mut self, alternatives: &'static [Alternative]) -> String {
        let open: Vec<_> = (alternatives.iter())
            .filter(|alternative| alternative.needs.iter().all(|name| self.bound(name).is_some()))
            .flat_map(|alternative| std::iter::repeat_n(alternative.text.as_str(), alternative.weight))
            .collect();
        if open.is_empty() {
            return String::new();
        }
        let chosen = self.pick(&open);
        self.fill(chosen)
    }

    fn pick(&mut self, texts: &[&'static str]) -> &'static str {
        if let [only] = texts { only } else { texts[self.dice.below(texts.len())] }
    }

    fn bound(&self, name: &str) -> Option<&str> {
        self.bindings.iter().rfind(|binding| binding.0 == name)?.1.as_deref()
    }

    fn fill(&mut self, mut template: &'static str) -> String {
        let outer_bindings = self.bindings.len();
        let mut text = String::new();
        while let Some((before, rest)) = template.split_once('{') {
            let (hole, after) = rest.split_once('}').expect(template);
            text.extend([before, &self.hole(hole)]);
            template = after;
        }
        self.bindings.truncate(outer_bindings);
        text + template
    }

    fn hole(&mut self, hole: &'static str) -> String {
        match hole.split_at(1) {
            (":", words) => self.pick(&words.split(' ').collect::<Vec<_>>()).into(),
            (sign @ ("+" | "-"), name) => {
                self.bindings.push((name, (sign == "+").then(String::new)));
                String::new()
            }
            ("'", name) => format!("'{}'", self.hole(name).replace('\'', "''").replace('\n', "; ")),
            ("~", name) => {
                mem::swap(&mut self.dice, &mut self.side_dice);
                let text = self.hole(name);
                mem::swap(&mut self.dice, &mut self.side_dice);
                text
            }
            _ => self.named(hole),
        }
    }

    fn named(&mut self, hole: &'static str) -> String {
        if let Some((name, inner)) = hole.split_once('=') {
            let text = self.hole(inner);
            self.bindings.push((name, Some(text.clone())));
            text
        } else if let Some(name) = hole.strip_suffix('?') {
            if self.dice.below(2) == 0 { String::new() } else { self.hole(name) }
        } else if let Some((name, most)) = hole.split_once('*') {
            let count = 1 + self.dice.below(most.parse().expect(hole));
            (0..count).map(|_| self.hole(name)).collect::<Vec<_>>().join("\n")
        } else if hole == "fresh" {
            self.last_fresh += 1;
            self.last_fresh.to_string()
        } else {
            self.bound(hole).map(String::from).unwrap_or_else(|| self.rule(hole))
        }
    }
}
