//! File name patterns: `*`, `?` and sets in brackets.

pub fn matches(mut pattern: &[char], mut name: &[char]) -> bool {
    // Only the latest `*` ever needs to take more, so the time is at worst quadratic.
    let mut retry = None;
    while let [letter, rest @ ..] = name {
        if let ['*', after @ ..] = pattern {
            pattern = after;
            retry = Some((after, rest));
        } else if let Some(after) = accept(pattern, *letter) {
            (pattern, name) = (after, rest);
        } else if let Some((after, untried)) = retry {
            (pattern, name) = (after, untried);
            retry = untried.get(1..).map(|untried| (after, untried));
        } else {
            return false;
        }
    }
    pattern.iter().all(|letter| *letter == '*')
}

/// Returns the rest of the pattern, if its first item takes `letter`.
fn accept(pattern: &[char], letter: char) -> Option<&[char]> {
    let (first, rest) = pattern.split_first()?;
    if *first == '[' {
        let is_negated = matches!(rest, ['!' | '^', ..]);
        let set = &rest[usize::from(is_negated)..];
        if let Some(end) = (1..set.len()).find(|index| set[*index] == ']') {
            return (contains(&set[..end], letter) != is_negated).then(|| &set[end + 1..]);
        }
    }
    (*first == '?' || *first == letter).then_some(rest)
}

fn contains(mut set: &[char], letter: char) -> bool {
    loop {
        set = match set {
            [] => return false,
            [low, '-', high, ..] if (*low..=*high).contains(&letter) => return true,
            [_, '-', _, rest @ ..] => rest,
            [only, ..] if *only == letter => return true,
            [_, rest @ ..] => rest,
        };
    }
}

#[cfg(test)]
mod tests {
    fn matches(pattern: &str, name: &str) -> bool {
        super::matches(&Vec::from_iter(pattern.chars()), &Vec::from_iter(name.chars()))
    }

    #[test]
    fn patterns_take_the_names_that_a_shell_would() {
        for (pattern, name) in
            [("*", ""), ("*.t?t", "a.b.txt"), ("?", "é"), ("[a-c][!x]", "by"), ("[", "["), ("[]]", "]")]
        {
            assert!(matches(pattern, name), "{pattern} {name}");
        }
        for (pattern, name) in [("*a", "ab"), ("?", ""), ("[a-c]", "-"), ("[!x]", "x"), ("a*b*c", "acb")] {
            assert!(!matches(pattern, name), "{pattern} {name}");
        }
    }
}
