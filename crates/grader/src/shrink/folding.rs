//! Makes a program take fewer lines, going by indentation alone.

const WIDTH: usize = 80;

/// The text with some lines joined, in each way that fits: whole blocks first, the shortest first.
pub(super) fn folds(text: &str) -> Vec<String> {
    let lines: Vec<&str> = text.lines().collect();
    let indent =
        |index: usize| lines.get(index).map_or(0, |line| line.len() - line.trim_start().len());
    let blocks = (0..lines.len()).filter_map(|start| {
        let closer = (start + 1..lines.len()).find(|&index| indent(index) <= indent(start))?;
        // A closer that opens another block, such as `else`, keeps its line.
        (closer > start + 1 && indent(closer + 1) <= indent(closer))
            .then_some((false, start, closer))
    });
    let pairs = (1..lines.len()).filter(|&second| indent(second) >= indent(second - 1));
    let mut folds = Vec::new();
    for (is_pair, first, last) in blocks.chain(pairs.map(|second| (true, second - 1, second))) {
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
