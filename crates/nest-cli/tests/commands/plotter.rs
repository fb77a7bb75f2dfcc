//! HPGL, against the SVG of the same layout.

use std::process::Command;

use nalgebra::Vector2;

use crate::bench::*;

type Point = Vector2<f64>;
/// The lines of pens 1 to 3, in millimetres with y up.
type Plot = [Vec<Vec<Point>>; 3];

const MARKER: &str = "shirt.dxf --material shell --strip 900 --rotate 0+-3,180+-3 --ignore points -o m.plt m.svg";
/// A plotter's step is 0.025 mm.
const TOLERANCE: f64 = 0.03;

fn points(numbers: &str, separators: &[char]) -> Vec<Point> {
    let numbers: Vec<f64> =
        numbers.split(separators).filter(|it| !it.is_empty()).map(|it| it.parse().unwrap()).collect();
    numbers.chunks(2).map(Point::from_row_slice).collect()
}

/// Its cuts and markings, all of which are straight.
fn of_svg(svg: &str) -> Plot {
    let mut plot = Plot::default();
    for path in svg.lines().filter(|line| line.starts_with("<path") && !line.contains("NEST_SHEET")) {
        let data = path.split(" d=\"").nth(1).unwrap().trim_end_matches("\"/>");
        let mut line: Vec<Point> =
            points(data, &['M', 'L', 'Z', ' ']).iter().map(|it| Point::new(it.x, 900.0 - it.y)).collect();
        line.extend(data.ends_with('Z').then_some(line[0]));
        plot[usize::from(path.contains("data-nest-marking"))].push(line);
    }
    plot
}

fn of_hpgl(hpgl: &str) -> Plot {
    let mut plot = Plot::default();
    let mut pen = 0;
    for instruction in hpgl.split(';').map(str::trim).filter(|it| it.len() > 2) {
        let (name, arguments) = instruction.split_at(2);
        let moves = || points(arguments, &[',']).into_iter().map(|point| point / 40.0);
        match name {
            "SP" => pen = arguments.parse::<usize>().unwrap().saturating_sub(1),
            "PU" => plot[pen].push(moves().collect()),
            "PD" => plot[pen].last_mut().unwrap().extend(moves()),
            _ => assert!(["DI", "SI", "LB"].contains(&name), "{instruction}"),
        }
    }
    plot
}

/// The SVG that hp2xx draws, which is in points and has a colour for each pen.
fn of_hp2xx(drawn: &str) -> Plot {
    let mut plot = Plot::default();
    let mut pen = 0;
    let point = |pair: &str| points(pair, &[',', ' '])[0].component_mul(&Point::new(25.4, -25.4)) / 72.0;
    for line in drawn.lines().map(str::trim) {
        pen = ["rgb(0,0,0)", "rgb(255,0,0)", "rgb(0,255,0)"].iter().position(|it| line.contains(it)).unwrap_or(pen);
        if let Some(pair) = line.strip_prefix("<path d=\"M ").or(line.strip_prefix("M ")) {
            plot[pen].push(vec![point(pair)]);
        } else if let Some(pair) = line.strip_prefix("L ") {
            plot[pen].last_mut().unwrap().push(point(pair));
        }
    }
    plot
}

/// How far a corner or the middle of an edge of `ours` is from `theirs` at most.
fn farthest(ours: &[Vec<Point>], theirs: &[Vec<Point>]) -> f64 {
    let edges = |lines: &[Vec<Point>]| -> Vec<[Point; 2]> {
        lines.iter().flat_map(|it| it.windows(2)).map(|it| [it[0], it[1]]).collect()
    };
    let theirs = edges(theirs);
    let distance = |point: Point| {
        let to_edge = |&[start, end]: &[Point; 2]| {
            let share = ((point - start).dot(&(end - start)) / (end - start).norm_squared().max(1e-12)).clamp(0.0, 1.0);
            (start.lerp(&end, share) - point).norm()
        };
        theirs.iter().map(to_edge).fold(f64::INFINITY, f64::min)
    };
    edges(ours).into_iter().flat_map(|[start, end]| [start, end, (start + end) / 2.0]).map(distance).fold(0.0, f64::max)
}

fn assert_same_lines(plotted: &Plot, svg: &Plot) {
    assert!(svg[0].len() == 14 && svg[1].len() > 30);
    for pen in 0..2 {
        let apart = farthest(&plotted[pen], &svg[pen]).max(farthest(&svg[pen], &plotted[pen]));
        assert!(apart < TOLERANCE, "pen {}: {apart} mm", pen + 1);
    }
}

#[test]
fn hpgl_has_the_cuts_and_the_markings_of_the_svg_in_two_pens() {
    let bench = Bench::new();
    bench.solve(MARKER, 0);
    let hpgl = bench.read("m.plt");
    assert!(hpgl.starts_with("IN;") && hpgl.matches("\nLB").count() == 14);
    assert_same_lines(&of_hpgl(&hpgl), &of_svg(&bench.read("m.svg")));
}

#[test]
#[ignore = "needs hp2xx"]
fn hp2xx_draws_the_lines_of_the_svg_and_each_name_on_its_piece() {
    let bench = Bench::new();
    bench.solve(MARKER, 0);
    let drawn = Command::new("hp2xx").args("-q -t -m svg -f -".split(' ')).arg(bench.path("m.plt")).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&drawn.stderr).lines().filter(|line| !line.contains("Huge")).count(), 0);
    let svg = of_svg(&bench.read("m.svg"));
    let mut plotted = of_hp2xx(&String::from_utf8_lossy(&drawn.stdout));
    // Its page is the box around the lines.
    let corner = |plot: &Plot| plot[0].iter().flatten().fold(Point::repeat(f64::INFINITY), |least, it| least.inf(it));
    let shift = corner(&svg) - corner(&plotted);
    plotted.iter_mut().flatten().flatten().for_each(|point| *point += shift);
    assert_same_lines(&plotted, &svg);

    let encloses = |outline: &[Point], point: &Point| {
        let straddling = outline.windows(2).filter(|edge| (edge[0].y > point.y) != (edge[1].y > point.y));
        straddling.filter(|edge| ((edge[1] - edge[0]).perp(&(point - edge[0])) > 0.0) == (edge[1].y > point.y)).count()
            % 2
            == 1
    };
    let letters: Vec<&Point> = plotted[2].iter().filter(|stroke| stroke.len() > 1).flatten().collect();
    let on_each: Vec<usize> =
        svg[0].iter().map(|piece| letters.iter().filter(|it| encloses(piece, it)).count()).collect();
    assert!(on_each.iter().all(|&count| count > 20) && on_each.iter().sum::<usize>() == letters.len(), "{on_each:?}");
}

#[test]
fn names_stay_text_and_sheets_get_files_of_their_own() {
    let bench = Bench::new();
    bench.write("odd.csv", "name,length,width,quantity\n\"Tür\u{3};PD0,0;底\",400,90,2\n");
    let run = bench.run(&format!("solve odd.csv --sheet 420x100 --margin 5 --per-sheet -o m.plt {BRIEFLY}"), 0);
    assert_says(&run.err, &["written as question marks"]);
    for file in ["m-1.plt", "m-2.plt"] {
        assert_says(&bench.read(file), &["LBTur ,PD0,0,?\u{3};"]);
        assert_eq!(of_hpgl(&bench.read(file)).map(|lines| lines.len()), [1, 0, 1]);
    }
}
