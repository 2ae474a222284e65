//! The syllabus on which `langs grade` marks submissions. `langs-grader` describes its form.

pub(crate) const SYLLABUS: &str =
    concat!(include_str!("syllabus/course.txt"), include_str!("syllabus/features.txt"));
