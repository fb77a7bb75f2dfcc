//! Pixels with depths. Points are given as x and y in pixels, and z towards the eye.

use crate::geometry::{Triangle, Vector3};

pub type Colour = [u8; 3];

#[derive(Clone, Copy)]
struct Pixel {
    colour: Colour,
    depth: f64,
    body: Option<usize>,
}

pub struct Canvas {
    pub width: usize,
    pub height: usize,
    pixels: Vec<Pixel>,
}

impl Canvas {
    pub fn new(width: usize, height: usize) -> Self {
        let blank = Pixel { colour: [255; 3], depth: f64::NEG_INFINITY, body: None };
        Self { width, height, pixels: vec![blank; width * height] }
    }

    pub fn fill(&mut self, triangle: &Triangle, colour: Colour, body: usize) {
        let bounds = triangle.bounds();
        let area = 2.0 * triangle.vector_area().z;
        let within =
            |axis: usize, end: usize| bounds.min[axis].ceil() as usize..(bounds.max[axis] as usize + 1).min(end);
        for y in within(1, self.height) {
            for x in within(0, self.width) {
                let point = Vector3::new(x as f64, y as f64, 0.0);
                let shares = triangle.edges().map(|[from, to]| (to - from).cross(&(point - from)).z / area);
                if shares.iter().all(|&share| share >= 0.0) {
                    let depth = (0..3).map(|edge| shares[edge] * triangle.0[(edge + 2) % 3].z).sum();
                    self.plot(x, y, Pixel { colour, depth, body: Some(body) });
                }
            }
        }
    }

    /// A line that wins against faces that it lies on.
    pub fn line(&mut self, from: Vector3, to: Vector3, colour: Colour) {
        let steps = ((to - from).xy().norm().ceil() as usize).max(1);
        for point in (0..=steps).map(|step| from.lerp(&to, step as f64 / steps as f64)) {
            self.plot(
                point.x.round() as usize,
                point.y.round() as usize,
                Pixel { colour, depth: point.z + 2.0, body: None },
            );
        }
    }

    fn plot(&mut self, x: usize, y: usize, pixel: Pixel) {
        if x < self.width && y < self.height && pixel.depth > self.pixels[y * self.width + x].depth {
            self.pixels[y * self.width + x] = pixel;
        }
    }

    /// Red, green and blue, row by row, with a dark outline around each body.
    pub fn bytes(&self) -> Vec<u8> {
        let shown = |(index, pixel): (usize, &Pixel)| {
            let mut next = [1, self.width].into_iter().filter_map(|step| self.pixels.get(index + step));
            if next.any(|next| next.body != pixel.body) { pixel.colour.map(|part| part / 2) } else { pixel.colour }
        };
        self.pixels.iter().enumerate().flat_map(shown).collect()
    }
}
