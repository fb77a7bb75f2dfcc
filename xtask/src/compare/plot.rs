//! Density against time as SVG: a panel for each job and rule, a curve for each method.

use crate::runs::{Improvement, Record, mean};

/// Okabe and Ito's colours, which the colour-blind can tell apart.
const COLOURS: [&str; 7] = ["#e69f00", "#56b4e9", "#009e73", "#0072b2", "#d55e00", "#cc79a7", "#000000"];
const POINTS: u32 = 100;
const PANELS_ACROSS: usize = 4;
const PANEL_WIDTH: f64 = 300.0;
const PANEL_HEIGHT: f64 = 240.0;
const MARGIN: f64 = 40.0;
const LEGEND_PITCH: f64 = 120.0;

/// The mean over the runs of the best density so far. It starts when every run has a layout.
pub struct Curve(Vec<Improvement>);

pub struct Panel {
    pub title: String,
    pub curves: Vec<Curve>,
}

impl Curve {
    pub fn mean_of(runs: &[&Record], time: f64) -> Self {
        let point = |index: u32| {
            let seconds = time * f64::from(index) / f64::from(POINTS);
            // A run's last layout may come a moment after its time.
            let is_known = |found: &&Improvement| found.seconds <= seconds || index == POINTS;
            let so_far = |run: &&Record| Some(run.sample.trace.iter().rfind(is_known)?.density);
            let densities: Vec<f64> = runs.iter().map(so_far).collect::<Option<_>>()?;
            Some(Improvement { seconds, density: mean(densities.into_iter()) })
        };
        Self((1..=POINTS).filter_map(point).collect())
    }
}

/// `names` are those of each panel's curves, in order.
pub fn draw(panels: &[Panel], names: &[String], time: f64) -> String {
    let width = (PANEL_WIDTH * panels.len().min(PANELS_ACROSS) as f64).max(MARGIN + LEGEND_PITCH * names.len() as f64);
    let height = MARGIN + PANEL_HEIGHT * panels.len().div_ceil(PANELS_ACROSS) as f64;
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' viewBox='0 0 {width} {height}' \
         font-family='sans-serif' font-size='12'>\n<rect width='{width}' height='{height}' fill='white'/>\n"
    );
    for (index, (name, colour)) in names.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let x = MARGIN + LEGEND_PITCH * index as f64;
        svg += &format!(
            "<path d='M{x} 20h20' stroke='{colour}' stroke-width='3'/>\n{}",
            text(x + 26.0, 24.0, "start", name)
        );
    }
    for (index, panel) in panels.iter().enumerate() {
        let x = PANEL_WIDTH * (index % PANELS_ACROSS) as f64;
        let y = PANEL_HEIGHT * (index / PANELS_ACROSS) as f64;
        svg += &format!("<g transform='translate({x} {})'>\n{}</g>\n", MARGIN + y, panel.draw(time));
    }
    svg + "</svg>\n"
}

impl Panel {
    fn draw(&self, time: f64) -> String {
        // The axis is fitted to the second half of the runs: first layouts are far worse, and would flatten the rest.
        let points = self.curves.iter().flat_map(|curve| &curve.0);
        let late = points.filter(|point| point.seconds >= time / 2.0).map(|point| point.density);
        let least = late.clone().fold(100.0, f64::min) - 2.0;
        let most = late.fold(0.0, f64::max);
        let step = [1.0, 2.0, 5.0, 10.0].into_iter().find(|step| (most - least) / step <= 6.0).unwrap_or(20.0);
        let low = (least / step).floor() as i32;
        let high = (most / step).ceil() as i32;
        let right = PANEL_WIDTH - MARGIN / 2.0;
        let top = MARGIN * 0.75;
        let bottom = PANEL_HEIGHT - MARGIN;
        let x = |seconds: f64| MARGIN + (right - MARGIN) * seconds / time;
        let y = |density: f64| bottom + (top - bottom) * (density / step - f64::from(low)) / f64::from(high - low);

        let mut svg = text(MARGIN, top - 12.0, "start", &self.title);
        for density in (low..=high).map(|line| f64::from(line) * step) {
            svg += &format!("<path d='M{MARGIN} {:.1}H{right}' stroke='#ddd'/>\n", y(density));
            svg += &text(MARGIN - 4.0, y(density) + 4.0, "end", &format!("{density}%"));
        }
        for seconds in [0.0, time / 2.0, time] {
            svg += &text(x(seconds), bottom + 16.0, "middle", &format!("{seconds} s"));
        }
        for (curve, colour) in self.curves.iter().zip(COLOURS.iter().cycle()) {
            let shown = curve.0.iter().filter(|point| y(point.density) <= bottom);
            let points: String =
                shown.map(|point| format!("{:.1},{:.1} ", x(point.seconds), y(point.density))).collect();
            svg += &format!("<polyline points='{points}' fill='none' stroke='{colour}' stroke-width='2'/>\n");
        }
        svg
    }
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    let words = words.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(char::is_control, " ");
    format!("<text x='{x:.1}' y='{y:.1}' text-anchor='{anchor}'>{words}</text>\n")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runs::Sample;

    #[test]
    fn a_curve_is_the_mean_once_every_run_has_a_layout() {
        let run = |trace: &[(f64, f64)]| {
            let mut sample = Sample::default();
            sample.trace = trace.iter().map(|&(seconds, density)| Improvement { seconds, density }).collect();
            Record { series: String::new(), seed: 0, seconds: 100.0, sample }
        };
        let Curve(points) = Curve::mean_of(&[&run(&[(0.5, 60.0), (100.2, 80.0)]), &run(&[(9.5, 70.0)])], 100.0);
        let ends = [points[0], points[89], points[90]].map(|point| (point.seconds, point.density));
        assert_eq!(ends, [(10.0, 65.0), (99.0, 65.0), (100.0, 75.0)]);
    }
}
