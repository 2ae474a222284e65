//! What a replay shows and does in a browser.

use super::browser::Browser;
use super::{DIVIDE, FILES, ROBOTS};
use crate::support::{folder_with, langs_in};

fn replay(files: &[(&str, &str)], arguments: &str, input: &str) -> Browser {
    let folder = folder_with(files);
    langs_in(folder.path(), &format!("{arguments} --record out.html"), input);
    Browser::open(&folder.path().join("out.html"))
}

#[test]
#[ignore = "needs chromium"]
fn keys_the_slider_and_play_move_through_the_run() {
    let mut page = replay(FILES, "divide.br", "2\n");
    assert_eq!(page.text("#counter, .value"), "no value|no value|Step 1 of 10");
    assert_eq!(page.text(".marked"), "read| n");
    page.press(&["ArrowRight", "ArrowRight", "n"]);
    assert_eq!(page.text("#input, .cell b, .value"), "2\n|2|1|0|2|size 3");
    assert_eq!(page.text(".cell.first b"), "1");
    assert_eq!(page.press(&["ArrowLeft", "ArrowLeft"]).text(".cell.first b"), "2");
    assert_eq!(page.press(&["End"]).text("#output"), "9223372036854775805\n42\n");
    page.evaluate("slider.value = 9; slider.dispatchEvent(new Event('input'))");
    assert_eq!(page.text("#output, #counter"), "9223372036854775805\n|Step 9 of 10");
    assert_eq!(page.press(&["Home"]).text("#output, #input, .cell"), "|");
    page.press(&["+", "+", " "]).wait("counter.textContent == 'Step 10 of 10'");
    page.evaluate("back.click()");
    assert_eq!(page.text("#counter"), "Step 9 of 10");
}

#[test]
#[ignore = "needs chromium"]
fn a_failed_run_ends_at_its_error_and_markup_stays_text() {
    let name = "<img>&amp;\"{{script}}.br";
    let mut page = replay(&[(name, DIVIDE)], &format!("./{name} --locale es"), "0");
    assert_eq!(page.evaluate("document.title"), format!("{name} · BRAINIAC"));
    assert_eq!(page.text(".line"), DIVIDE.trim_end().replace('\n', "|"));
    assert_eq!(page.text("#counter, #ending"), "Paso 1 de 10");
    let report = page.press(&["End"]).text("#ending");
    assert!(
        report.contains("división por cero") && report.contains(&format!("[ {name}:8:12 ]")),
        "{report}"
    );
    assert_eq!(page.text(".marked, #output"), "/|9223372036854775807\n");
    assert_eq!(page.evaluate("document.images.length"), 0);
}

#[test]
#[ignore = "needs chromium"]
fn robots_leave_trails_and_values_however_far_they_go() {
    let mut page = replay(&[("robots.bot", ROBOTS)], "robots.bot", "");
    assert_eq!(page.press(&["n"]).text("#output, #ground text"), "\"<ñ7|'\"'");
    assert_eq!(page.text("#variables tr"), "quotechar bot'ñ'(0, 0)active|farint bot7(2, 1)active");
    assert_eq!(page.evaluate("[...trails.children].map(it => it.points.length).join()"), "3");
    assert_eq!(page.press(&["End"]).text("#ground text"), "7");
    assert!(page.text("#variables").contains("(-3999999999999999999, 1)"));
    assert_eq!(page.press(&["Home"]).text("#ground text, .robot.asleep"), "quote|far");
}

#[test]
#[ignore = "needs chromium"]
fn it_suits_light_dark_and_a_phone() {
    let mut page = replay(FILES, "robots.bot", "");
    let paper =
        |page: &mut Browser| page.evaluate("getComputedStyle(document.body).backgroundColor");
    let [light, dark] = ["light", "dark"].map(|scheme| {
        page.prefer(scheme);
        paper(&mut page)
    });
    page.evaluate("theme.click()");
    assert!(light != dark && paper(&mut page) == light);
    page.resize(360, 640);
    page.wait("document.documentElement.scrollWidth == 360");
    assert_eq!(page.evaluate("play.getBoundingClientRect().bottom <= 640"), true);
}

#[test]
#[ignore = "needs chromium"]
fn a_cut_run_says_so_and_a_long_source_is_followed() {
    let source = format!("execute\n{}while true do write 1 done\ndone", "$$\n".repeat(50_000));
    let mut page = replay(&[("long.br", &source)], "long.br --max-steps 200000", "");
    assert!(page.text("#ending").contains("cut at step 200000"));
    assert_eq!(page.press(&["End"]).text("#counter"), "Step 200000 of 200000");
    assert_eq!(page.evaluate("document.querySelector('.current').dataset.number"), "50002");
}

const CROWD: &str = "\
create
  int bot aRobotWithAVeryLongNameIndeed, b, c, d, e, f
    on activation: store 0 - 9223372036854775807. drop 1. end
    on default: right. drop 2. right. end
  end
execute
  activate aRobotWithAVeryLongNameIndeed, b, c, d, e, f.
  advance f.
  deactivate f.
end
";

#[test]
#[ignore = "needs chromium"]
fn a_crowd_is_counted_and_no_trail_shows_through_a_value() {
    let mut page = replay(&[("crowd.bot", CROWD)], "crowd.bot", "");
    assert_eq!(page.text("#crowds text"), "×6");
    assert_eq!(page.press(&["End"]).text("#crowds text"), "×5");
    let layers = page.evaluate(
        "const box = ground.querySelector('.tile:last-of-type').getBoundingClientRect();
         document.elementsFromPoint(box.left + 2, box.top + box.height / 2).map(it => it.tagName)",
    );
    assert_eq!([&layers[0], &layers[1]], ["rect", "polyline"]);
}

#[test]
#[ignore = "needs chromium"]
fn the_state_is_whole_on_a_desktop_and_on_a_phone() {
    let mut page = replay(&[("crowd.bot", CROWD)], "crowd.bot --locale es", "");
    page.press(&["End"]);
    for (width, height) in [(1280, 720), (360, 640)] {
        page.resize(width, height);
        page.wait(&format!(
            "innerWidth == {width} && [...document.querySelectorAll('td')].every(cell =>
                cell.getBoundingClientRect().right <= {width} && cell.scrollWidth <= cell.clientWidth)"
        ));
        let is_above_the_controls = "[...document.querySelectorAll('section')].every(card =>
            card.getBoundingClientRect().bottom <= document.querySelector('footer').getBoundingClientRect().top)";
        assert_eq!(page.evaluate(is_above_the_controls), true, "at {width} by {height}");
    }
}
