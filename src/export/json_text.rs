//! JSON with a line for each value. A second serialiser for that would add to the engine's size.

/// `compact` has no white space outside its strings.
pub fn indented(compact: &str) -> String {
    let (mut text, mut depth, mut letters) = (String::new(), 0, compact.chars().peekable());
    let new_line = |text: &mut String, depth: usize| {
        text.extend(std::iter::once("\n").chain(std::iter::repeat_n("  ", depth)))
    };
    while let Some(letter) = letters.next() {
        if matches!(letter, ']' | '}') {
            depth -= 1;
            new_line(&mut text, depth);
        }
        text.push(letter);
        match letter {
            '"' => {
                while let Some(inner) = letters.next() {
                    text.push(inner);
                    match inner {
                        '\\' => text.extend(letters.next()),
                        '"' => break,
                        _ => {}
                    }
                }
            }
            '[' | '{' if let Some(end) = letters.next_if(|next| matches!(next, ']' | '}')) => {
                text.push(end)
            }
            '[' | '{' | ',' => {
                depth += usize::from(letter != ',');
                new_line(&mut text, depth);
            }
            ':' => text.push(' '),
            _ => {}
        }
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_is_the_text_of_the_pretty_serialiser() {
        let value = serde_json::json!({"a": [], "b": {}, "c\\": ["[\",:}é\\", [1.5e-9, {"d": null}], [[]]]});
        assert_eq!(
            super::indented(&value.to_string()),
            serde_json::to_string_pretty(&value).unwrap()
        );
    }
}
