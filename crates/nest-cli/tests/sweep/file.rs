//! What a machine reads from a DXF.

use crate::plane::{At, Piece, pieces};

pub struct Path {
    pub layer: String,
    pub pieces: Vec<Piece>,
}

struct Entity<'a> {
    kind: &'a str,
    tags: Vec<(u32, &'a str)>,
}

impl Entity<'_> {
    fn text(&self, code: u32) -> &str {
        self.tags.iter().find(|tag| tag.0 == code).map_or("0", |tag| tag.1)
    }

    fn point(&self, code: u32) -> At {
        At::new(self.text(code).parse().unwrap(), self.text(code + 10).parse().unwrap())
    }

    fn vertices(&self) -> Vec<(At, f64)> {
        let mut vertices: Vec<(At, f64)> = Vec::new();
        for &(code, value) in &self.tags {
            match code {
                10 => vertices.push((At::new(value.parse().unwrap(), 0.0), 0.0)),
                20 => vertices.last_mut().unwrap().0.y = value.parse().unwrap(),
                42 => vertices.last_mut().unwrap().1 = value.parse().unwrap(),
                _ => {}
            }
        }
        vertices
    }
}

/// In the order of the file, without the sheet's outline.
pub fn paths(dxf: &str) -> Vec<Path> {
    let lines: Vec<&str> = dxf.lines().map(str::trim).skip_while(|&line| line != "ENTITIES").skip(1).collect();
    let mut entities: Vec<Entity> = Vec::new();
    for tag in lines.chunks(2).take_while(|tag| tag[1] != "ENDSEC") {
        match tag[0].parse().unwrap() {
            0 => entities.push(Entity { kind: tag[1], tags: Vec::new() }),
            code => entities.last_mut().unwrap().tags.push((code, tag[1])),
        }
    }
    let wholes = entities.chunk_by(|_, next| ["VERTEX", "SEQEND"].contains(&next.kind));
    wholes.filter(|whole| whole[0].text(8) != "NEST_SHEET").map(path).collect()
}

fn path(whole: &[Entity]) -> Path {
    let first = &whole[0];
    let is_closed = first.text(70) == "1";
    let pieces = match first.kind {
        "LINE" => pieces(&[(first.point(10), 0.0), (first.point(11), 0.0)], false),
        "CIRCLE" => {
            let spoke = At::new(first.text(40).parse().unwrap(), 0.0);
            pieces(&[(first.point(10) + spoke, 1.0), (first.point(10) - spoke, 1.0)], true)
        }
        "LWPOLYLINE" => pieces(&first.vertices(), is_closed),
        "POLYLINE" => pieces(&whole[1..].iter().flat_map(Entity::vertices).collect::<Vec<_>>(), is_closed),
        other => panic!("a simple machine does not know which way to follow a {other}"),
    };
    Path { layer: first.text(8).into(), pieces }
}
