//! ESICUP's XML. A lone board is longer than any layout needs, and stands for a strip of its width.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::str::FromStr;

use nest_geom::{Point, Polygon, difference, union};
use nest_stock::{Job, Part, Rotation, Stock};
use roxmltree::Node;

use super::json::not_understood;
use super::{Contents, xml};
use crate::error::{Error, Result};
use crate::mend;

/// The format's elements, and the attributes of those in a problem.
const KNOWN_NAMES: &str = "name author date description verticesOrientation coordinatesOrigin problem polygons nfps \
    ifps solutions boards lot piece orientation enumeration interval free component id quantity angle start end \
    idPolygon type xOffset yOffset";

pub(crate) fn read(text: &str) -> Result<Contents> {
    let document = xml::parse(text)?;
    let root = document.root_element();
    let problem = child(root, "problem")?;
    let polygons = children(child(root, "polygons")?, "polygon").filter_map(|node| Some((node.attribute("id")?, node)));
    let mut reader = Reader { polygons: polygons.collect(), warnings: Vec::new() };
    let parts = children(child(problem, "lot")?, "piece").map(|piece| reader.part(piece)).collect::<Result<_>>()?;
    let boards = children(child(problem, "boards")?, "piece").map(|board| Ok((board, reader.shape(board)?)));
    let stocks = match &boards.collect::<Result<Vec<_>>>()?[..] {
        [(board, shape)] if is_lone(*board) && shape.area() >= shape.bounds().area() * (1.0 - 1e-9) => {
            vec![Stock::roll(shape.bounds().size().y)]
        }
        boards => boards
            .iter()
            .map(|(board, shape)| Ok(Stock::sheet(shape.clone()).with_count(number(*board, "quantity")?)))
            .collect::<Result<_>>()?,
    };
    let words = |tag| child(root, tag).ok().and_then(|node| node.text()).unwrap_or_default().trim();
    let mut job = Job::new(words("name"), parts, stocks);
    job.source = words("author").into();
    reader.warnings.extend(not_understood(unknown_names(root).collect()));
    Ok(Contents { warnings: reader.warnings, ..Contents::new(job) })
}

fn is_lone(board: Node) -> bool {
    board.attribute("quantity").is_none_or(|quantity| !quantity.trim().parse().is_ok_and(|count: u32| count > 1))
}

/// The elements at the top, and all that is in the problem, as far as the format does not have them.
fn unknown_names<'a>(root: Node<'a, 'a>) -> impl Iterator<Item = String> {
    let in_problem = children(root, "problem").flat_map(|problem| problem.descendants()).filter(Node::is_element);
    let elements = root.children().filter(Node::is_element).chain(in_problem.clone()).map(|it| it.tag_name().name());
    let attributes = in_problem.flat_map(|node| node.attributes()).map(|attribute| attribute.name());
    let is_unknown = |name: &&str| !KNOWN_NAMES.split_whitespace().any(|known| known == *name);
    elements
        .filter(is_unknown)
        .map(|name| format!("<{name:.40}>"))
        .chain(attributes.filter(is_unknown).map(|name| format!("{name:.40}")))
}

struct Reader<'a> {
    polygons: HashMap<&'a str, Node<'a, 'a>>,
    warnings: Vec<String>,
}

impl Reader<'_> {
    fn part(&mut self, piece: Node) -> Result<Part> {
        let orientations = children(piece, "orientation").flat_map(|node| node.children()).filter(Node::is_element);
        let ranges: Vec<_> = orientations.map(angles).collect::<Result<_>>()?;
        let rotation = if ranges.is_empty() { Rotation::none() } else { Rotation::within(ranges) };
        let part = Part::new(piece.attribute("id").unwrap_or("piece"), self.shape(piece)?);
        Ok(part.with_quantity(number(piece, "quantity")?).with_rotation(rotation))
    }

    /// A piece's components as one polygon. Those of a negative type are holes.
    fn shape(&mut self, piece: Node) -> Result<Polygon> {
        let owner = format!("piece \"{}\"", piece.attribute("id").unwrap_or_default());
        let mut material = Vec::new();
        let mut holes = Vec::new();
        for component in children(piece, "component") {
            let id = component.attribute("idPolygon").unwrap_or_default();
            let polygon = self.polygons.get(id).ok_or_else(|| fault(component, &format!("no polygon is \"{id}\"")))?;
            let optional = |name| component.attribute(name).map_or(Ok(0.0), |_| number(component, name));
            let offset = Point::new(optional("xOffset")?, optional("yOffset")?);
            let points = children(child(*polygon, "lines")?, "segment")
                .map(|segment| Ok(Point::new(number(segment, "x0")?, number(segment, "y0")?) + offset));
            let shape = mend::polygon(&owner, points.collect::<Result<_>>()?, Vec::new(), &mut self.warnings)?;
            if optional("type")? < 0.0 { &mut holes } else { &mut material }.push(shape);
        }
        if material.len() + holes.len() > 1 {
            material = difference(&union(&material), &holes);
        }
        let whole = material.pop().filter(|_| material.is_empty());
        whole.ok_or_else(|| Error::malformed("its components do not make one connected shape").at(owner))
    }
}

fn children<'a>(node: Node<'a, 'a>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'a>> + Clone {
    node.children().filter(move |child| child.tag_name().name() == tag)
}

fn child<'a>(node: Node<'a, 'a>, tag: &'static str) -> Result<Node<'a, 'a>> {
    children(node, tag).next().ok_or_else(|| fault(node, &format!("ESICUP's format has a <{tag}> here")))
}

fn number<T: FromStr>(node: Node, name: &str) -> Result<T> {
    let text = node.attribute(name).unwrap_or_default();
    text.trim().parse().map_err(|_| fault(node, &format!("{name}=\"{text}\" is not a valid number")))
}

fn fault(node: Node, cause: &str) -> Error {
    Error::malformed(cause).at(xml::place(node))
}

fn angles(orientation: Node) -> Result<RangeInclusive<f64>> {
    let [start, end] = match orientation.tag_name().name() {
        "enumeration" => [number(orientation, "angle")?; 2],
        "interval" => [number(orientation, "start")?, number(orientation, "end")?],
        "free" => [0.0, 360.0],
        _ => return Err(fault(orientation, "an orientation is an <enumeration>, an <interval> or <free>")),
    };
    if start <= end {
        Ok(start..=end)
    } else {
        Err(fault(orientation, "its angles must be numbers, and must not fall"))
    }
}
