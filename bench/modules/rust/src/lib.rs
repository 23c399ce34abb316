//! Rust's regex behind the interface of ../interface.h. The models' loops are on this side, so
//! that neither a line nor a match costs a foreign call.

use std::ffi::{c_char, CStr};
use std::slice;

use regex_automata::meta::{Cache, Regex};
use regex_automata::nfa::thompson::WhichCaptures;
use regex_automata::util::captures::Captures;
use regex_automata::util::{iter, syntax};
use regex_automata::Input;

/// For each of the two directions: together, the room that Nerode's caches have.
const CACHE_BYTES: usize = 32 << 20;

#[repr(C)]
pub struct Text {
    data: *const u8,
    size: usize,
}

impl Text {
    unsafe fn bytes(&self) -> &[u8] {
        match self.size {
            0 => &[],
            size => slice::from_raw_parts(self.data, size),
        }
    }
}

#[repr(C)]
pub struct Row {
    model: *const c_char,
    patterns: *const Text,
    pattern_count: usize,
    case_insensitive: bool,
    unicode: bool,
    perl: bool,
}

type Model = fn(&mut Searcher, &[u8]) -> usize;

pub struct Searcher {
    regex: Regex,
    cache: Cache,
    groups: Captures,
    model: Model,
}

impl Searcher {
    fn is_match(&mut self, text: &[u8]) -> usize {
        let input = Input::new(text).earliest(true);
        self.regex.search_half_with(&mut self.cache, &input).is_some().into()
    }

    fn count(&mut self, text: &[u8]) -> usize {
        iter::Searcher::new(Input::new(text))
            .into_half_matches_iter(|input| Ok(self.regex.search_half_with(&mut self.cache, input)))
            .count()
    }

    fn count_spans(&mut self, text: &[u8]) -> usize {
        iter::Searcher::new(Input::new(text))
            .into_matches_iter(|input| Ok(self.regex.search_with(&mut self.cache, input)))
            .infallible()
            .map(|found| found.len())
            .sum()
    }

    fn count_captures(&mut self, text: &[u8]) -> usize {
        let mut matches = iter::Searcher::new(Input::new(text));
        let mut sum = 0;
        loop {
            let found = matches.advance(|input| {
                self.regex.search_captures_with(&mut self.cache, input, &mut self.groups);
                Ok(self.groups.get_match())
            });
            if found.is_none() {
                return sum;
            }
            sum += (0..self.groups.group_len()).filter_map(|i| self.groups.get_group(i)).count();
        }
    }
}

extern "C" {
    fn memchr(data: *const u8, byte: i32, size: usize) -> *const u8;
}

/// Splits lines with the C library, as the other engines' loops do.
fn sum_over_lines(mut text: &[u8], mut count: impl FnMut(&[u8]) -> usize) -> usize {
    let mut sum = 0;
    while !text.is_empty() {
        let end = unsafe { memchr(text.as_ptr(), b'\n'.into(), text.len()) };
        let length = if end.is_null() { text.len() } else { end as usize - text.as_ptr() as usize };
        let line = &text[..length];
        sum += count(line.strip_suffix(b"\r").unwrap_or(line));
        text = &text[text.len().min(length + 1)..];
    }
    sum
}

fn parse_model(name: &[u8]) -> Result<Model, String> {
    Ok(match name {
        b"compile" | b"count" => Searcher::count,
        b"count-spans" => Searcher::count_spans,
        b"count-captures" => Searcher::count_captures,
        b"grep" => |searcher, text| sum_over_lines(text, |line| searcher.is_match(line)),
        b"grep-captures" => {
            |searcher, text| sum_over_lines(text, |line| searcher.count_captures(line))
        }
        _ => return Err("does not run this model".into()),
    })
}

/// A pattern must be UTF-8, so in Latin-1 the upper half is written as escapes.
fn spell(pattern: &[u8], unicode: bool) -> Result<String, String> {
    if unicode || pattern.is_ascii() {
        return String::from_utf8(pattern.to_vec()).map_err(|error| error.to_string());
    }
    let spell_byte = |&byte: &u8| match byte {
        0..=0x7F => char::from(byte).to_string(),
        _ => format!("\\x{byte:02X}"),
    };
    Ok(pattern.iter().map(spell_byte).collect())
}

unsafe fn compile(row: &Row) -> Result<Searcher, String> {
    let model_name = CStr::from_ptr(row.model).to_bytes();
    let model = parse_model(model_name)?;
    if row.perl {
        return Err("does not read Perl's syntax".into());
    }
    let patterns = (0..row.pattern_count)
        .map(|i| spell((*row.patterns.add(i)).bytes(), row.unicode))
        .collect::<Result<Vec<_>, _>>()?;
    // A cache has a slot for each group in each NFA state: tens of gigabytes for 10,000 groups.
    let groups_unused = matches!(model_name, b"count" | b"count-spans" | b"grep");
    let config = Regex::config()
        .which_captures(if groups_unused { WhichCaptures::Implicit } else { WhichCaptures::All })
        .utf8_empty(row.unicode)
        .nfa_size_limit(Some(100 << 20))
        .hybrid_cache_capacity(CACHE_BYTES);
    let syntax = syntax::Config::new()
        .utf8(false)
        .unicode(row.unicode)
        .case_insensitive(row.case_insensitive);
    let built = Regex::builder().configure(config).syntax(syntax).build_many(&patterns);
    let regex = built.map_err(|error| error.to_string())?;
    Ok(Searcher { cache: regex.create_cache(), groups: regex.create_captures(), regex, model })
}

#[export_name = "NerodeModuleVersion"]
extern "C" fn module_version() -> *const c_char {
    concat!(env!("NERODE_MODULE_VERSION"), "\0").as_ptr().cast()
}

#[export_name = "NerodeModuleCompile"]
unsafe extern "C" fn module_compile(
    row: &Row,
    error: *mut u8,
    room: usize,
) -> Option<Box<Searcher>> {
    let report = |message: String| message.as_ptr().copy_to(error, message.len().min(room));
    compile(row).map(Box::new).map_err(report).ok()
}

#[export_name = "NerodeModuleRun"]
unsafe extern "C" fn module_run(searcher: &mut Searcher, text: Text) -> usize {
    (searcher.model)(searcher, text.bytes())
}

#[export_name = "NerodeModuleFree"]
extern "C" fn module_free(searcher: Box<Searcher>) {
    drop(searcher);
}
