//! The marks as documents for other programs.

use serde_json::json;

use super::Marks;
use crate::ReportFormat;

impl Marks {
    /// The whole document.
    pub fn report(&self, _format: ReportFormat) -> String {
        let mut submissions = Vec::new();
        for marked in &self.submissions {
            let mut features = Vec::new();
            for ((name, _), result) in self.features.iter().zip(&marked.results) {
                features.push(json!({
                    "name": name,
                    "status": result.status(),
                    "reason": marked.reason(result, self.locale),
                    "details": result.failed().map(|failed| failed.details(self.locale)),
                }));
            }
            submissions.push(json!({
                "name": marked.name,
                "command": marked.command,
                "mark": marked.mark(),
                "problem": marked.problem(self.locale),
                "presentation": marked.presentation(self.locale),
                "features": features,
            }));
        }
        let stage = format!("{:?}", self.stage).to_lowercase();
        format!(
            "{:#}\n",
            json!({ "language": self.title, "stage": stage, "seed": self.seed, "rules": self.rules, "submissions": submissions })
        )
    }
}
