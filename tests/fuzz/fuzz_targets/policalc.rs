#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| langs_fuzz::front_end(&langs_policalc::Policalc, bytes));
