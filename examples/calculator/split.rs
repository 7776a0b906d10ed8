//! Divides a line into its command, its operands, its `over P` and its comment.

pub const RULE: &str = "operands are split at commas or, on a line without commas, at spaces";

/// The line without its comment, and without one `;` at its end.
pub fn statement(line: &str) -> &str {
    let line = line.split_once('#').map_or(line, |(before, _)| before).trim();
    line.strip_suffix(';').map_or(line, str::trim_end)
}

/// The command's name, and the rest.
pub fn name(line: &str) -> (&str, &str) {
    line.split_at(line.find(|next: char| next.is_whitespace() || "([{".contains(next)).unwrap_or(line.len()))
}

/// The text before a closing `over P`, and the P if there is one.
pub fn field(text: &str) -> (&str, Option<&str>) {
    around_last(text, "over").map_or((text, None), |(rest, prime)| (rest, Some(prime.trim_start_matches(',').trim())))
}

/// Whether commas or `mod` show where the operands end.
pub fn has_separator(text: &str) -> bool {
    commas(text).next().is_some() || has_modulus(text)
}

/// Splits the operands at commas and `mod`, or at spaces if the text has neither. With `expects_one`, spaces split
/// only a list of plain numbers.
pub fn operands(text: &str, expects_one: bool) -> Result<Vec<&str>, String> {
    let text = text.trim();
    if !has_separator(text) {
        let spaces = outside(text, "([{", ")]}").filter(|(_, next)| next.is_whitespace());
        let words: Vec<&str> = cut(text, spaces).into_iter().filter(|word| !word.is_empty()).collect();
        // `factor 12 -18` looks more like a list than like a difference.
        let is_list = words.iter().all(|word| is_signed_number(word));
        return match words.iter().find(|word| ["+", "-", "−", "*", "⋅", "·", "/", "^", "**"].contains(word)) {
            _ if expects_one && !is_list => Ok(vec![text]),
            Some(operator) => Err(format!("`{operator}` stands alone, as an operand; {RULE}")),
            None => Ok(words),
        };
    }
    let text = call_arguments(text).unwrap_or(text);
    let (list, modulus) = around_last(text, "mod").map_or((text, None), |(list, last)| (list, Some(last.trim())));
    if has_modulus(list) || modulus.is_some_and(has_separator) {
        return Err("`mod` can stand only for the last comma".into());
    }
    // Round brackets hold commas only around a matrix, as in `matrix([1, 2], [3, 4])`.
    let (opening, closing) = if list.contains(['[', '{']) { ("([{", ")]}") } else { ("", "") };
    let separators = outside(list, opening, closing).filter(|&(_, next)| next == ',');
    Ok(cut(list, separators).into_iter().chain(modulus).collect())
}

/// Whether `mod` stands before the last operand.
pub fn has_modulus(text: &str) -> bool {
    around_last(text, "mod").is_some()
}

/// Whether the text after a command's name holds nothing but `mod M`, `over P`, or both.
pub fn lacks_operands(text: &str) -> bool {
    let (rest, _) = field(text);
    around_last(rest, "mod").map_or(rest, |(operands, _)| operands).trim().is_empty()
}

/// Whether a word leaves a row of a matrix open.
pub fn opens_row(word: &str) -> bool {
    word.matches(['[', '{']).count() > word.matches([']', '}']).count()
}

/// Refuses a comma that is more likely part of a number than the end of an operand.
pub fn refuse_thousands(line: &str) -> Result<(), String> {
    let has_spaced_comma = line.contains(", ");
    let is_separator = |&(at, _): &(usize, char)| {
        let group = line[at + 1..].split(|next: char| !next.is_ascii_digit() && next != '_').next().unwrap_or("");
        let is_triple = group.len() == 3 && !group.contains('_');
        line[..at].ends_with(|last: char| last.is_ascii_digit())
            && is_triple
            && (has_spaced_comma || group.starts_with('0'))
    };
    commas(line).find(is_separator).map_or(Ok(()), |(at, _)| {
        Err(format!(
            "the comma at position {} of the line looks like a thousands separator; \
             write 1000 or 1_000, and put a space after a comma between operands",
            line[..at].chars().count()
        ))
    })
}

/// The inside of `(…)`, if the first bracket closes at the very end.
pub fn call_arguments(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('(')?.strip_suffix(')')?;
    outside(inside, "(", ")").all(|(_, next)| next != ')').then_some(inside)
}

/// The inside of `[…]`, if the first bracket closes at the very end.
pub fn square_arguments(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('[')?.strip_suffix(']')?;
    outside(inside, "[", "]").all(|(_, next)| next != ']').then_some(inside)
}

/// The residues and moduli in turn, if the operands are PARI's `Mod(R, M)`, alone or in one list.
pub fn residue_classes(text: &str) -> Option<Vec<&str>> {
    let text = call_arguments(text.trim()).unwrap_or(text).trim();
    let mut operands = Vec::new();
    for class in items(square_arguments(text).unwrap_or(text)) {
        let (_, call) = class.split_at_checked("mod".len()).filter(|(name, _)| name.eq_ignore_ascii_case("mod"))?;
        let [residue, modulus] = items(call_arguments(call.trim())?)[..] else { return None };
        operands.extend([residue, modulus]);
    }
    Some(operands)
}

/// The pieces between the commas that are in no brackets of any kind.
fn items(text: &str) -> Vec<&str> {
    cut(text, outside(text, "([{", ")]}").filter(|&(_, next)| next == ','))
}

/// The text before and after the last occurrence of a word, in either case.
fn around_last<'a>(text: &'a str, word: &str) -> Option<(&'a str, &'a str)> {
    let lower = text.to_ascii_lowercase();
    let mut sides = lower.rmatch_indices(word).map(|(at, _)| (&text[..at], &text[at + word.len()..]));
    sides.find(|(before, after)| !before.ends_with(char::is_alphabetic) && !after.starts_with(char::is_alphabetic))
}

fn is_signed_number(word: &str) -> bool {
    let digits = word.trim_start_matches(['+', '-', '−']);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

fn commas(text: &str) -> impl Iterator<Item = (usize, char)> {
    outside(text, "[{", "]}").filter(|&(_, next)| next == ',')
}

/// The characters that lie outside all brackets of the given kinds, with their byte offsets. An outermost opening
/// bracket counts as outside, and so does a closing one that matches nothing.
fn outside(text: &str, opening: &str, closing: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0usize;
    text.char_indices().filter(move |&(_, next)| {
        let is_outside = depth == 0;
        depth = (depth + usize::from(opening.contains(next))).saturating_sub(closing.contains(next).into());
        is_outside
    })
}

/// The trimmed pieces between separators.
fn cut(text: &str, separators: impl Iterator<Item = (usize, char)>) -> Vec<&str> {
    let mut start = 0;
    let piece =
        |(at, separator): (usize, char)| text[std::mem::replace(&mut start, at + separator.len_utf8())..at].trim();
    separators.chain([(text.len(), ' ')]).map(piece).collect()
}
