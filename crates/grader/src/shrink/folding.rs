//! Makes a program take fewer lines, going by indentation alone.

const WIDTH: usize = 80;

/// Every way to join some lines of the text into one that fits the width. Those that join a
/// whole block come before those that join two lines, and within each group the shortest is first.
pub(super) fn folds(text: &str) -> Vec<String> {
    let lines: Vec<&str> = text.lines().collect();
    let indent =
        |index: usize| lines.get(index).map_or(0, |line| line.len() - line.trim_start().len());
    // Each candidate says whether it is only a pair of lines, and gives its first and last line.
    let mut candidates = Vec::new();
    for start in 0..lines.len() {
        let closer = (start + 1..lines.len()).find(|&index| indent(index) <= indent(start));
        // A closing line that opens another block, such as `else`, stays a line of its own.
        if let Some(closer) = closer
            && closer > start + 1
            && indent(closer + 1) <= indent(closer)
        {
            candidates.push((false, start, closer));
        }
        if start + 1 < lines.len() && indent(start + 1) >= indent(start) {
            candidates.push((true, start, start + 1));
        }
    }
    let mut folds = Vec::new();
    for (is_pair, first, last) in candidates {
        let rest = lines[first + 1..=last].iter().flat_map(|line| [" ", line.trim_start()]);
        let folded: String = [lines[first]].into_iter().chain(rest).collect();
        if folded.len() <= WIDTH {
            let all = [&lines[..first], &[&folded], &lines[last + 1..]].concat();
            folds.push((is_pair, folded.len(), all.join("\n") + "\n"));
        }
    }
    folds.sort();
    folds.into_iter().map(|(.., text)| text).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn inner_blocks_fold_first() {
        let folds = super::folds("a\n  b\n    c\n  end\nend\n");
        assert_eq!(
            folds[..3],
            ["a\n  b c end\nend\n", "a b c end end\n", "a b\n    c\n  end\nend\n"]
        );
    }
}
