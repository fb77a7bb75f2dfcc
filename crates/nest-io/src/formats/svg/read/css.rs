//! Which properties an element has, from its attributes, the style sheets and its own style.

use std::collections::HashMap;

use roxmltree::Node;
use simplecss::{AttributeOperator, Element, PseudoClass, Selector};

use crate::error::Result;
use crate::limits::{self, Meter};

/// Matching recurses once for each part of a selector. Drawing programs write a few dozen bytes.
const LONGEST_SELECTOR: usize = 1000;

struct Rule<'a> {
    selector: Selector<'a>,
    declarations: &'a str,
}

pub(super) struct Cascade<'a> {
    rules: Vec<Rule<'a>>,
    /// The rules whose selector is one class, by its name. Illustrator writes thousands.
    by_class: HashMap<&'a str, Vec<usize>>,
    others: Vec<usize>,
    steps: Meter,
}

/// The text of all style sheets, without comments.
pub(super) fn style_sheets(root: Node) -> String {
    let sheets = root.descendants().filter(|node| node.tag_name().name() == "style");
    let text: String =
        sheets.flat_map(|sheet| sheet.children()).filter(Node::is_text).filter_map(|it| it.text()).collect();
    let mut rest = &text[..];
    let mut kept = String::new();
    while let Some((before, comment)) = rest.split_once("/*") {
        kept += before;
        rest = comment.split_once("*/").map_or("", |(_, after)| after);
    }
    kept + rest
}

impl<'a> Cascade<'a> {
    /// The rules for screens apply only if `is_on_screen`.
    pub fn new(mut sheets: &'a str, is_on_screen: bool) -> Result<Self> {
        let steps = limits::STYLE_STEPS.meter();
        let mut cascade = Self { rules: Vec::new(), by_class: HashMap::new(), others: Vec::new(), steps };
        while let Some((head, rest)) = sheets.split_once('{') {
            // The rules within are read as if they stood alone, and the brace that ends them is passed over.
            let selectors = head.rsplit([';', '}']).next().unwrap_or_default().trim();
            if holds_rules_that_apply(selectors, is_on_screen) {
                sheets = rest;
                continue;
            }
            let mut depth = 1;
            let end = rest.bytes().position(|byte| {
                depth += i32::from(byte == b'{') - i32::from(byte == b'}');
                depth == 0
            });
            let (declarations, after) = end.map_or((rest, ""), |end| (&rest[..end], &rest[end + 1..]));
            if !selectors.starts_with('@') {
                selectors.split(',').try_for_each(|selector| cascade.add(selector.trim(), declarations))?;
            }
            sheets = after;
        }
        Ok(cascade)
    }

    fn add(&mut self, text: &'a str, declarations: &'a str) -> Result<()> {
        self.steps.add(100 + text.len())?;
        let Some(selector) = Some(text).filter(|it| it.len() <= LONGEST_SELECTOR).and_then(Selector::parse) else {
            return Ok(());
        };
        let is_name = |name: &&str| name.chars().all(|it| it.is_alphanumeric() || matches!(it, '-' | '_'));
        match text.strip_prefix('.').filter(is_name) {
            Some(class) => self.by_class.entry(class).or_default().push(self.rules.len()),
            None => self.others.push(self.rules.len()),
        }
        self.rules.push(Rule { selector, declarations });
        Ok(())
    }

    pub fn properties(&self, node: Node<'a, 'a>) -> Result<Properties<'a>> {
        let subject = Subject { node, steps: &self.steps };
        let mut matching = self.others.clone();
        self.steps.add(matching.len())?;
        matching.retain(|&rule| self.rules[rule].selector.matches(&subject));
        for class in node.attribute("class").unwrap_or_default().split_whitespace() {
            let rules = self.by_class.get(class).map_or(&[][..], Vec::as_slice);
            self.steps.add(10 * rules.len())?;
            matching.extend(rules);
        }
        matching.sort_by_cached_key(|&rule| (self.rules[rule].selector.specificity(), rule));
        let blocks: Vec<&str> = matching.iter().map(|&rule| self.rules[rule].declarations).collect();
        self.steps.add(blocks.iter().map(|block| block.len() / 4).sum())?;
        let mut declared = Vec::new();
        let mut important = Vec::new();
        let declarations = blocks.into_iter().chain(node.attribute("style")).flat_map(|block| block.split(';'));
        for (name, value) in declarations.filter_map(|declaration| declaration.split_once(':')) {
            match value.trim().strip_suffix("!important") {
                Some(value) => important.push((name.trim(), value)),
                None => declared.push((name.trim(), value)),
            }
        }
        declared.extend(important);
        let declared = declared.into_iter().flat_map(longhands).collect();
        Ok(Properties { node, declared })
    }
}

/// The declarations that one stands for. Only `font` stands for several.
fn longhands<'a>((name, value): (&'a str, &'a str)) -> Vec<(&'a str, &'a str)> {
    if name != "font" {
        return vec![(name, value)];
    }
    let mut rest = value.trim();
    let mut found = Vec::new();
    while let Some((word, after)) = rest.split_once(' ') {
        rest = after.trim_start();
        match word {
            "italic" | "oblique" => found.push(("font-style", word)),
            _ if word.starts_with("bold") || word.parse::<u32>().is_ok() => found.push(("font-weight", word)),
            _ if word.starts_with(|it: char| it.is_ascii_digit() || it == '.') => {
                found.extend([("font-size", word.split('/').next().unwrap_or(word)), ("font-family", rest)]);
                break;
            }
            _ => {}
        }
    }
    found
}

fn holds_rules_that_apply(at_rule: &str, is_on_screen: bool) -> bool {
    let at_rule = at_rule.to_ascii_lowercase();
    let Some(queries) = at_rule.strip_prefix("@media") else { return at_rule.starts_with("@layer") };
    let mut media = queries.split(',').map(|query| query.trim().trim_start_matches("only ").trim());
    media.any(|medium| matches!(medium, "" | "all") || (is_on_screen && matches!(medium, "screen" | "not print")))
}

pub(super) struct Properties<'a> {
    pub node: Node<'a, 'a>,
    /// The weightiest last.
    declared: Vec<(&'a str, &'a str)>,
}

impl<'a> Properties<'a> {
    /// The element's own value, unless it has none or asks for its parent's.
    pub fn get(&self, name: &str) -> Option<&'a str> {
        let declared = self.declared.iter().rfind(|(it, _)| it.eq_ignore_ascii_case(name)).map(|&(_, value)| value);
        declared.or(self.node.attribute(name)).map(str::trim).filter(|&value| value != "inherit" && !value.is_empty())
    }
}

/// An element that has no relatives once the steps are spent, which ends all backtracking.
struct Subject<'a> {
    node: Node<'a, 'a>,
    steps: &'a Meter,
}

impl Element for Subject<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.steps.add(1).ok().and(self.node.parent_element()).map(|node| Self { node, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        let mut before = self.node.prev_siblings().skip(1).take_while(|_| self.steps.add(1).is_ok());
        before.find(Node::is_element).map(|node| Self { node, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        self.node
            .attribute(name)
            .is_some_and(|value| self.steps.add(1 + value.len() / 16).is_ok() && operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.prev_sibling_element().is_none()
    }
}
