use std::panic::{AssertUnwindSafe, catch_unwind};

/// What `work` returns, or the words of its panic. PyO3 would raise one that no `except Exception` catches.
pub fn caught<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let literal = payload.downcast_ref::<&str>().copied();
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let cause = literal.or(formatted).unwrap_or("no cause is known");
        format!("this is a fault in nest, and not in your input: {cause}")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_its_words() {
        assert_eq!(caught(|| 7), Ok(7));
        assert!(caught(|| panic!("no room")).unwrap_err().ends_with("input: no room"));
        let empty: Vec<u8> = Vec::new();
        assert!(caught(|| empty[2]).unwrap_err().ends_with("the index is 2"));
    }
}
