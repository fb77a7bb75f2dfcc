//! DXF's text as tags, and its tags as records.

use nest_geom::Point;

use crate::error::{Error, Result};
use crate::limits;

#[derive(Clone, Copy)]
pub(super) struct Tag<'a> {
    pub code: i32,
    pub line: u32,
    pub value: &'a str,
}

impl Tag<'_> {
    pub fn number(&self) -> Result<f64> {
        // Some programs write their country's decimal comma.
        let value = self.value.trim();
        let number = value.parse().or_else(|_| value.replace(',', ".").parse()).ok().filter(|it: &f64| it.is_finite());
        number.ok_or_else(|| Error::malformed(format!("\"{value:.40}\" in group {} is not a finite number", self.code)))
    }
}

/// Every tag up to and with the end-of-file mark, without comments.
pub(super) fn tags(text: &str) -> Result<Vec<Tag<'_>>> {
    let separator = if text.contains('\n') { '\n' } else { '\r' };
    let mut lines = text.split(separator).map(|line| line.trim_end_matches('\r')).zip(1..);
    let mut tags = Vec::new();
    while let Some((code, line)) = lines.find(|(code, _)| !code.trim().is_empty())
        && let Some((value, _)) = lines.next()
    {
        let code = code.trim().parse().map_err(|_| {
            Error::malformed(format!("\"{:.40}\" is not a DXF group code", code.trim())).at(format!("line {line}"))
        })?;
        if code != 999 {
            tags.push(Tag { code, line, value });
        }
        if code == 0 && value.trim() == "EOF" {
            break;
        }
        limits::TAGS.check(tags.len())?;
    }
    Ok(tags)
}

/// A tag of code 0 and those that follow it: an entity, a table's entry, or the start or end of something.
#[derive(Clone, Copy)]
pub(super) struct Record<'a>(pub &'a [Tag<'a>]);

impl<'a> Record<'a> {
    pub fn all(tags: &'a [Tag<'a>]) -> Vec<Self> {
        // An embedded object repeats the codes of its owner.
        let own = |tags: &'a [Tag<'a>]| &tags[..tags.iter().skip(1).take_while(|tag| tag.code != 101).count() + 1];
        tags.chunk_by(|_, next| next.code != 0).map(own).map(Self).collect()
    }

    pub fn kind(&self) -> &'a str {
        self.0[0].value.trim()
    }

    /// About as many bytes as it has in a file.
    pub fn size(&self) -> usize {
        self.0.iter().map(|tag| tag.value.len() + 4).sum()
    }

    pub fn each(&self, code: i32) -> impl Iterator<Item = &'a Tag<'a>> + use<'a> {
        self.0.iter().filter(move |tag| tag.code == code)
    }

    pub fn text(&self, code: i32) -> Option<&'a str> {
        self.each(code).next().map(|tag| tag.value.trim())
    }

    pub fn number_or(&self, code: i32, default: f64) -> Result<f64> {
        self.each(code).next().map_or(Ok(default), Tag::number)
    }

    pub fn integer(&self, code: i32) -> Result<i64> {
        Ok(self.number_or(code, 0.0)? as i64)
    }

    pub fn numbers(&self, code: i32) -> Result<Vec<f64>> {
        self.each(code).map(Tag::number).collect()
    }

    /// The point whose x has this code.
    pub fn point(&self, code: i32) -> Result<Point> {
        Ok(Point::new(self.number_or(code, 0.0)?, self.number_or(code + 10, 0.0)?))
    }

    pub fn points(&self, code: i32) -> Result<Vec<Point>> {
        let xs = self.numbers(code)?;
        let ys = self.numbers(code + 10)?;
        if xs.len() != ys.len() {
            return Err(Error::malformed("a point lacks a coordinate"));
        }
        Ok(xs.into_iter().zip(ys).map(Point::from).collect())
    }
}
