//! Garment patterns to test with, written as pattern programs write them.

use nest_io::{Document, Error, Format, Reader};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Dialect {
    /// Bare quantities, and no header.
    Aama,
    /// Quantities such as `1,1`, and a second copy of each curve for validation.
    Astm,
}

pub type Points<'a> = &'a [(f64, f64)];

/// A file in the making. Its lengths are given in millimetres.
#[derive(Clone)]
pub struct Pattern {
    pub dialect: Dialect,
    is_english: bool,
    blocks: String,
    inserts: String,
}

/// Both dialects, in both units.
pub fn every_kind() -> impl Iterator<Item = Pattern> {
    [Dialect::Aama, Dialect::Astm]
        .into_iter()
        .flat_map(|dialect| [false, true].map(|inches| Pattern::new(dialect, inches)))
}

pub fn metric() -> Pattern {
    Pattern::new(Dialect::Astm, false)
}

/// The corners of a rectangle from the origin, with the first again.
pub fn rectangle(length: f64, width: f64) -> [(f64, f64); 5] {
    [(0.0, 0.0), (length, 0.0), (length, width), (0.0, width), (0.0, 0.0)]
}

impl Pattern {
    fn new(dialect: Dialect, is_english: bool) -> Self {
        Self { dialect, is_english, blocks: String::new(), inserts: String::new() }
    }

    fn number(&self, millimetres: f64) -> String {
        format!("{:.5}", millimetres / if self.is_english { 25.4 } else { 1.0 })
    }

    fn at(&self, code: u32, (x, y): (f64, f64)) -> String {
        format!("{code}\n{}\n{}\n{}\n", self.number(x), code + 10, self.number(y))
    }

    fn add(&mut self, kind: &str, layer: u32, tags: &str) -> &mut Self {
        self.blocks += &format!("0\n{kind}\n8\n{layer}\n{tags}");
        self
    }

    /// Starts the block of a piece in a size.
    pub fn block(&mut self, piece: &str, size: &str) -> &mut Self {
        if !self.blocks.is_empty() {
            self.blocks += "0\nENDBLK\n";
        }
        self.inserts += &format!("0\nINSERT\n8\n1\n2\n{piece}_{size}\n10\n0\n20\n0\n");
        self.add("BLOCK", 1, &format!("2\n{piece}_{size}\n70\n0.000000\n10\n0\n20\n0\n"));
        self.says("Piece Name", piece).says("SIZE", size)
    }

    pub fn says(&mut self, key: &str, value: &str) -> &mut Self {
        let key = if self.is_english { key.to_uppercase() } else { key.into() };
        self.text(1, (5.0, 5.0), &format!("{key}: {value}"))
    }

    pub fn text(&mut self, layer: u32, at: (f64, f64), words: &str) -> &mut Self {
        let height = self.number(6.0);
        self.add("TEXT", layer, &format!("{}40\n{height}\n50\n0.000000\n71\n0.000000\n1\n{words}\n", self.at(10, at)))
    }

    pub fn polyline(&mut self, layer: u32, points: Points) -> &mut Self {
        let copy = [(1, 84), (8, 85), (11, 86), (14, 87)].into_iter().find(|&(original, _)| original == layer);
        for layer in [layer].into_iter().chain(copy.filter(|_| self.dialect == Dialect::Astm).map(|(_, copy)| copy)) {
            self.add("POLYLINE", layer, "66\n1\n70\n0.000000\n");
            for &point in points {
                self.add("VERTEX", layer, &self.at(10, point));
            }
            self.add("SEQEND", layer, "");
        }
        self
    }

    /// A polyline for each edge, and a numbered turn point at each corner.
    pub fn boundary(&mut self, corners: Points) -> &mut Self {
        for edge in corners.windows(2) {
            self.polyline(1, edge).point(2, edge[0]).text(2, edge[0], "# 1");
        }
        self
    }

    pub fn line(&mut self, layer: u32, from: (f64, f64), to: (f64, f64)) -> &mut Self {
        self.add("LINE", layer, &(self.at(10, from) + &self.at(11, to)))
    }

    pub fn grain_along_x(&mut self) -> &mut Self {
        self.line(7, (20.0, 20.0), (80.0, 20.0))
    }

    pub fn point(&mut self, layer: u32, at: (f64, f64)) -> &mut Self {
        self.add("POINT", layer, &self.at(10, at))
    }

    pub fn notch(&mut self, layer: u32, at: (f64, f64), [depth, width]: [f64; 2], angle: Option<f64>) -> &mut Self {
        let angle = angle.map_or(String::new(), |degrees| format!("50\n{degrees}\n"));
        self.add(
            "POINT",
            layer,
            &format!("{}30\n{}\n39\n{}\n{angle}", self.at(10, at), self.number(depth), self.number(width)),
        )
    }

    /// Its sample size is M.
    pub fn file(&self) -> String {
        let units = if self.is_english { "UNITS: ENGLISH" } else { "Units: METRIC" };
        let style = ["Style Name: vest", "sample size: M", units].map(|words| format!("0\nTEXT\n8\n1\n1\n{words}\n"));
        let header = if self.dialect == Dialect::Astm {
            "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1006\n0\nENDSEC\n"
        } else {
            ""
        };
        let blocks = format!("0\nSECTION\n2\nBLOCKS\n{}0\nENDBLK\n0\nENDSEC\n", self.blocks);
        format!("{header}{blocks}0\nSECTION\n2\nENTITIES\n{}{}0\nENDSEC\n0\nEOF\n", self.inserts, style.concat())
    }

    pub fn read(&self, reader: Reader) -> Result<Document, Error> {
        reader.parse(self.file(), Format::Dxf)
    }

    /// A front as a pair, half a back, a pocket of lining and a flap that is not cut. Each size is 20 mm longer.
    pub fn vest(mut self) -> Self {
        let is_astm = self.dialect == Dialect::Astm;
        let pieces = [
            ("FRONT", ["2", "1,1"], "A"),
            ("BACK", ["1", "1,0"], "A"),
            ("POCKET", ["1", "1,0"], "lining"),
            ("FLAP", ["0", "0,0"], "A"),
        ];
        for (piece, quantity, fabric) in pieces {
            for (size, length) in [("S", 580.0), ("M", 600.0), ("L", 620.0)] {
                self.block(piece, size);
                if size == "M" {
                    self.says("Quantity", quantity[usize::from(is_astm)])
                        .says("Fabric", fabric)
                        .says("Category", "BODY");
                    self.notch(
                        4,
                        (if piece == "FRONT" { 300.0 } else { 0.0 }, if piece == "FRONT" { 0.0 } else { 50.0 }),
                        [6.0, 0.0],
                        None,
                    );
                }
                match piece {
                    "FRONT" => self.boundary(&[(0.0, 0.0), (length, 0.0), (length, 100.0), (0.0, 300.0), (0.0, 0.0)]),
                    "BACK" => self.boundary(&rectangle(length, 250.0)).line(6, (0.0, 0.0), (length, 0.0)),
                    _ => self.boundary(&rectangle(150.0, 100.0)),
                };
                self.grain_along_x().line(5, (20.0, 30.0), (80.0, 30.0)).point(3, (40.0, 0.0));
            }
        }
        self
    }
}
