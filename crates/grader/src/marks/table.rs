//! The marks as a table for the terminal.

use super::Marks;

impl Marks {
    /// The table.
    pub fn table(&self) -> String {
        let mut text = String::new();
        for marked in &self.submissions {
            text += &format!(
                "{} {} {:?} {:?} {:?}\n",
                marked.name,
                marked.mark(),
                marked.command,
                marked.problem(self.locale),
                marked.presentation(self.locale)
            );
            for ((name, _), result) in self.features.iter().zip(&marked.results) {
                if let Some(reason) = marked.reason(result, self.locale)
                    && marked.problem.is_none()
                {
                    text += &format!("  {name}: {reason}\n");
                }
            }
        }
        text
    }
}
