//! The folder of reports: the sheet, the page of the class, and a page for each submission.

use std::collections::HashSet;
use std::fs;
use std::io;
use std::path::Path;

use super::Marks;
use super::html::GENERATOR;
use crate::case::visible_entries;
use crate::{Change, Error};

const SHEET: &str = "marks.csv";
const CLASS_PAGE: &str = "index.html";

/// So many characters fit in a file's name, however many bytes each one takes.
const LONGEST_NAME: usize = 50;

impl Marks {
    /// Finds out whether [`Marks::write`] could write in a folder, and leaves all as it was.
    /// Marking takes minutes, so this is asked first.
    pub fn check_folder(folder: &Path) -> Result<(), Error> {
        let is_missing = |path: &&Path| path.symlink_metadata().is_err();
        let missing: Vec<&Path> = folder.ancestors().take_while(is_missing).collect();
        let trial = create_folder(folder).and_then(|()| tempfile::tempfile_in(folder).map(drop));
        for created in missing {
            _ = fs::remove_dir(created);
        }
        trial.map_err(Error::writing(folder))?;
        let (sheet, class_page) = (folder.join(SHEET), folder.join(CLASS_PAGE));
        if sheet.is_dir() {
            return Err(Error::Write(sheet, io::ErrorKind::IsADirectory.into()));
        }
        if class_page.exists() && !is_report(&class_page) {
            return Err(Error::ForeignPage(class_page));
        }
        Ok(())
    }

    /// Hands over `marks.csv`, `index.html`, and the page of each submission.
    pub fn write<E: From<Error>>(
        &self,
        folder: &Path,
        mut each: impl FnMut(Change) -> Result<(), E>,
    ) -> Result<(), E> {
        create_folder(folder).map_err(Error::writing(folder))?;
        let mut write = |name: &str, text: String| {
            each(Change { path: folder.join(name), contents: Some(text.into_bytes()) })
        };
        let names: Vec<&str> = self.submissions.iter().map(|it| it.name.as_str()).collect();
        let is_occupied = |page: &str| folder.join(page).exists() && !is_report(&folder.join(page));
        let pages = page_names(&names, is_occupied);
        write(SHEET, self.csv())?;
        write(CLASS_PAGE, self.class_page(&pages))?;
        for (marked, page) in self.submissions.iter().zip(&pages) {
            write(page, self.team_page(marked))?;
        }
        Ok(())
    }
}

fn create_folder(folder: &Path) -> io::Result<()> {
    if folder.exists() && !folder.is_dir() {
        return Err(io::ErrorKind::NotADirectory.into());
    }
    fs::create_dir_all(folder)
}

/// Whether a file is a page that an earlier marking wrote.
fn is_report(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "html")
        && path.is_file()
        && fs::read_to_string(path).is_ok_and(|page| page.contains(GENERATOR))
}

/// Whether a folder holds the reports of earlier markings and nothing else, so is no submission.
pub(crate) fn holds_only_reports(folder: &Path) -> bool {
    let entries = visible_entries(folder).unwrap_or_default();
    for entry in &entries {
        let is_ours = if entry.is_dir() {
            !entry.is_symlink() && holds_only_reports(entry)
        } else {
            is_report(entry) || entry.ends_with(SHEET) && is_report(&folder.join(CLASS_PAGE))
        };
        if !is_ours {
            return false;
        }
    }
    !entries.is_empty()
}

/// A different file for each submission, also on a disk that ignores letter case. It is named after
/// the submission, with a number if that name is taken or `is_occupied` by some other file.
fn page_names(names: &[&str], is_occupied: impl Fn(&str) -> bool) -> Vec<String> {
    let mut taken = HashSet::from([CLASS_PAGE.to_uppercase()]);
    let mut pages = vec![String::new(); names.len()];
    // A name that can stay as it is must not be lost to one that had to change.
    let mut order: Vec<usize> = (0..names.len()).collect();
    order.sort_by_key(|&index| file_stem(names[index]) != names[index]);
    let mut number = 1;
    while !order.is_empty() {
        let suffix = if number == 1 { String::new() } else { format!("-{number}") };
        order.retain(|&index| {
            let stem = file_stem(names[index]) + &suffix;
            pages[index] = format!("{stem}.html");
            let is_free = !is_device(&stem) && !is_occupied(&pages[index]);
            !(is_free && taken.insert(pages[index].to_lowercase().to_uppercase()))
        });
        number += 1;
    }
    pages
}

/// The letters and digits of a name, which mean nothing special in a path, a link or a shell.
fn file_stem(name: &str) -> String {
    let mut stem = String::new();
    for character in name.chars().take(LONGEST_NAME) {
        let is_accent = matches!(character, '\u{300}'..='\u{36F}');
        if character.is_alphanumeric() && !is_accent || character == '_' {
            stem.push(character);
        } else if !is_accent && !stem.ends_with('-') {
            stem.push('-');
        }
    }
    match stem.trim_matches('-') {
        "" => "team".to_owned(),
        stem => stem.to_owned(),
    }
}

/// Whether Windows takes this name for a device, whatever its extension.
fn is_device(stem: &str) -> bool {
    let stem = stem.to_lowercase();
    let is_port = stem.chars().count() == 4
        && (stem.starts_with("com") || stem.starts_with("lpt"))
        && stem.ends_with(char::is_numeric);
    is_port || ["con", "prn", "aux", "nul"].contains(&stem.as_str())
}

#[cfg(test)]
mod tests {
    use super::page_names;

    #[test]
    fn every_submission_has_a_page_of_its_own() {
        let names_and_pages = [
            ("a b", "a-b-3.html"),
            ("A-B", "A-B.html"),
            ("a-b", "a-b-2.html"),
            ("Index", "Index-3.html"),
            ("index-2", "index-2.html"),
            ("Núñez", "Núñez.html"),
            ("Pe\u{301}rez", "Perez.html"),
            ("-rf ..\\x?#%", "rf-x.html"),
            ("<>", "team.html"),
            ("nul", "nul-2.html"),
            ("notes", "notes-2.html"),
        ];
        let pages = page_names(&names_and_pages.map(|row| row.0), |page| page == "notes.html");
        assert_eq!(pages, names_and_pages.map(|row| row.1));
        assert!(page_names(&[&"𝐀".repeat(63)], |_| false)[0].len() < 255);
    }
}
