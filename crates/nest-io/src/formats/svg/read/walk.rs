//! Goes through the elements that are shown, and into those that they use.

use std::collections::HashMap;
use std::rc::Rc;

use nest_geom::{Angle, Point, Rect};
use roxmltree::Node;

use super::clip::Clip;
use super::css::{Cascade, Properties};
use super::paint::is_transparent;
use super::style::Style;
use super::{layers, viewport};
use crate::curves::Affine;
use crate::drawing::{Drawing, Figure, Owner};
use crate::error::{Error, Result};
use crate::formats::svg::{NAMESPACE, PART, TURN, XLINK};
use crate::formats::xml;
use crate::limits;

/// What an element hands down to its children.
#[derive(Clone)]
pub(super) struct Context<'a> {
    pub map: Affine,
    pub style: Style<'a>,
    pub owner: Owner,
    pub clip: Option<Rc<Clip>>,
    pub is_in_a_clip: bool,
    /// Whether it is read only for its extent or its area, and is no part of the drawing.
    pub is_aside: bool,
}

impl<'a> Context<'a> {
    pub fn new(map: Affine, style: Style<'a>) -> Self {
        Self { map, style, owner: Owner::default(), clip: None, is_in_a_clip: false, is_aside: false }
    }
}

pub(super) struct Walk<'a> {
    pub cascade: Cascade<'a>,
    pub ids: HashMap<&'a str, Node<'a, 'a>>,
    /// In user units.
    pub page: Rect,
    pub drawing: Drawing,
    /// The elements that are being read, the outermost first.
    pub open: Vec<Node<'a, 'a>>,
    /// Where the next piece of a text goes, unless it says so itself.
    pub cursor: Point,
}

impl<'a> Walk<'a> {
    pub fn visit(&mut self, node: Node<'a, 'a>, parent: &Context<'a>) -> Result<()> {
        self.drawing.count_element(node.attributes().map(|attribute| attribute.value().len() + 4).sum())?;
        if !is_svg(node) {
            return Ok(());
        }
        self.open.push(node);
        let read = limits::DEPTH.check(self.open.len()).and_then(|()| self.element(node, parent));
        self.open.pop();
        read.map_err(|error| error.first_at(|| xml::place(node)))
    }

    pub fn visit_children(&mut self, node: Node<'a, 'a>, context: &Context<'a>) -> Result<()> {
        node.children().filter(|it| !it.is_text()).try_for_each(|child| self.visit(child, context))
    }

    fn element(&mut self, node: Node<'a, 'a>, parent: &Context<'a>) -> Result<()> {
        if matches!(node.tag_name().name(), "defs" | "clipPath" | "mask" | "pattern" | "marker" | "metadata") {
            return Ok(());
        }
        let own = self.cascade.properties(node)?;
        if own.get("display") == Some("none") || own.get("opacity").is_some_and(is_transparent) {
            self.drawing.skip("hidden elements");
            return Ok(());
        }
        let mut context = Context { style: parent.style.of_child(node, &own), ..parent.clone() };
        if let Some(name) = node.attribute(PART).filter(|_| !context.is_aside) {
            let turn = node.attribute(TURN).and_then(|degrees| degrees.parse().ok()).unwrap_or(0.0);
            context.owner.group = self.drawing.add_group(name, Angle::degrees(turn))?;
        }
        if context.owner.bundle.is_none() && layers::is_bundle(node) {
            context.owner.bundle = Some(self.drawing.new_bundle());
        }
        let turns_in_its_box =
            own.get("transform").is_some() && own.get("transform-box").is_some_and(|it| it != "view-box");
        let own_box = turns_in_its_box.then(|| self.own_box(&own, &context)).transpose()?;
        context.map = context.style.lengths.transform(&own, own_box)?.then(&parent.map);
        self.enter_clips(&own, &mut context)?;
        self.content(&own, context)
    }

    /// Reads an element whose own style and transform are in the `context`.
    fn content(&mut self, own: &Properties<'a>, mut context: Context<'a>) -> Result<()> {
        let node = own.node;
        let kind = own.node.tag_name().name();
        let user = self.open.iter().rev().nth(1).copied().filter(|it| it.tag_name().name() == "use");
        match kind {
            "symbol" if user.is_none() => Ok(()),
            "svg" | "symbol" if self.open.len() > 1 => {
                let user = user.map(|user| self.cascade.properties(user)).transpose()?;
                enter_viewport(own, user.as_ref(), &mut context)?;
                self.visit_children(node, &context)
            }
            "svg" | "g" | "a" => self.visit_children(node, &context),
            "switch" => node.children().find(|&it| is_chosen(it)).map_or(Ok(()), |it| self.visit(it, &context)),
            "use" => self.used(own, context),
            "text" | "tspan" => self.text(own, &context),
            "image" => self.picture(own, &context),
            "foreignObject" | "flowRoot" | "textPath" => {
                self.drawing.skip(&format!("<{kind}> elements"));
                Ok(())
            }
            _ => self.shape(own, &context),
        }
    }

    fn used(&mut self, own: &Properties<'a>, mut context: Context<'a>) -> Result<()> {
        let link = link(own.node);
        let Some(&target) = link.strip_prefix('#').and_then(|id| self.ids.get(id)) else {
            self.drawing.skip("uses of elements that are not in the file");
            return Ok(());
        };
        if self.open.contains(&target) {
            return Err(Error::malformed(format!("\"{link:.60}\" contains itself")));
        }
        context.map = Affine::shift(context.style.lengths.point(own, "x", "y")?).then(&context.map);
        self.visit(target, &context)
    }

    /// The figures that `read` finds, which stay out of the drawing.
    pub fn aside(
        &mut self,
        mut context: Context<'a>,
        read: impl FnOnce(&mut Self, &Context<'a>) -> Result<()>,
    ) -> Result<Vec<Figure>> {
        context.owner.group = self.drawing.add_group("", Angle::ZERO)?;
        context.is_aside = true;
        read(self, &context)?;
        Ok(self.drawing.groups.pop().map(|group| group.figures).unwrap_or_default())
    }

    /// The box around an element's shapes, before its own transform.
    pub fn own_box(&mut self, own: &Properties<'a>, context: &Context<'a>) -> Result<Rect> {
        let unplaced = Context::new(Affine::identity(), context.style.clone());
        let mut points = Vec::new();
        for figure in self.aside(unplaced, |walk, context| walk.content(own, context.clone()))? {
            points.extend(self.drawing.polyline(&figure.curves)?);
        }
        if points.is_empty() {
            // A picture has its frame, and a text at least its place.
            let corner = context.style.lengths.point(own, "x", "y")?;
            points = vec![corner, corner + context.style.lengths.point(own, "width", "height")?];
        }
        Ok(Rect::around(points))
    }
}

pub(super) fn link<'a>(node: Node<'a, 'a>) -> &'a str {
    node.attribute("href").or(node.attribute((XLINK, "href"))).unwrap_or_default().trim()
}

fn is_svg(node: Node) -> bool {
    node.is_element() && node.tag_name().namespace().is_none_or(|it| it == NAMESPACE || it.is_empty())
}

/// Whether a `switch` may take this child.
fn is_chosen(node: Node) -> bool {
    is_svg(node)
        && !matches!(node.tag_name().name(), "foreignObject" | "title" | "desc" | "metadata")
        && !node.has_attribute("requiredExtensions")
        && node.attribute("systemLanguage").is_none_or(|all| all.split(',').any(|it| it.trim().starts_with("en")))
}

/// A `use` may give the size of the `svg` or `symbol` that it shows.
fn enter_viewport(own: &Properties, user: Option<&Properties>, context: &mut Context) -> Result<()> {
    let node = own.node;
    let lengths = &mut context.style.lengths;
    let side =
        |name| Ok::<_, Error>(user.map_or(Ok(None), |user| lengths.get(user, name))?.or(lengths.get(own, name)?));
    let size = Point::new(side("width")?.unwrap_or(lengths.viewport.x), side("height")?.unwrap_or(lengths.viewport.y));
    let view = viewport::view_box(node)?;
    let fitted =
        view.filter(|_| size != Point::ZERO).map_or(Affine::identity(), |view| viewport::fit(node, &view, size));
    context.map = fitted.then(&Affine::shift(lengths.point(own, "x", "y")?)).then(&context.map);
    lengths.viewport = view.map_or(size, |view| view.size());
    Ok(())
}
