use nest_geom::Polygon;
use rand::{RngExt, SeedableRng};

use super::Random;
use crate::{Blank, Budget, CutList, Item, ListFault, Order, ReplayFault, Supply};

fn item(length: f64, width: f64, quantity: u32) -> Item {
    Item::new(Blank::rectangle(format!("{length} x {width}"), length, width), quantity)
}

fn solve(order: &Order, steps: u64) -> CutList {
    order.solve(&Budget::steps(steps), &|_| {}).unwrap()
}

#[test]
fn random_orders_are_cut_exactly_within_their_stages() {
    let mut random = Random::seed_from_u64(1);
    for round in 0..150 {
        let most = [1, 6, 90][round % 3];
        let items = (0..random.random_range(1..8)).map(|_| {
            let [length, width] = [(); 2].map(|()| f64::from(random.random_range(3..40)) * 1.1);
            let blank = match random.random_bool(0.15) {
                true => Blank::outlined(
                    "",
                    Polygon::new([(0.0, 0.0), (4.0, 0.0), (length + 4.0, width), (length, width)]).unwrap(),
                ),
                false => Blank::rectangle("", length, width),
            };
            Item::new(blank.with_turning(random.random()), random.random_range(1..=most))
        });
        let supplies = vec![Supply::new(100.0, 60.0), Supply::new(35.0, 41.0).with_count(2).with_cost(500.0)];
        let mut order = Order::new(items.collect(), supplies).with_kerf([0.0, 1.5][round % 2]);
        order.margin = random.random_range(0..3).into();
        order.stages = [None, Some(2), Some(3), Some(4), Some(5)][round % 5];
        let list = solve(&order, 2500);
        let ordered: Vec<u64> = order.items.iter().map(|item| item.quantity.into()).collect();
        assert_eq!(list.counts(&order), ordered, "{order:?}");
        assert!(list.repeats.iter().all(|repeat| repeat.pattern.stages() <= order.stages.unwrap_or(u32::MAX)));
    }
}

#[test]
fn equal_squares_cost_what_trying_every_purchase_does() {
    let mut random = Random::seed_from_u64(2);
    for _ in 0..30 {
        let side = |random: &mut Random| f64::from(random.random_range(10..45));
        let supplies: Vec<Supply> = (0..3)
            .map(|_| Supply::new(side(&mut random), side(&mut random)))
            .collect::<Vec<_>>()
            .into_iter()
            .map(|supply| Supply { cost: (supply.cost * random.random_range(0.8..1.2)).round(), ..supply })
            .collect();
        let quantity = random.random_range(1..60);
        let mut least = vec![0.0];
        for count in 1..=quantity as usize {
            let holds = |supply: &Supply| (supply.length / 10.0) as usize * (supply.width / 10.0) as usize;
            let costs = supplies.iter().map(|supply| supply.cost + least[count.saturating_sub(holds(supply))]);
            least.push(costs.fold(f64::MAX, f64::min));
        }
        let order = Order::new(vec![item(10.0, 10.0, quantity)], supplies);
        assert_eq!(solve(&order, 100_000).cost(&order), least[quantity as usize], "{order:?}");
    }
}

#[test]
fn sheets_that_were_cut_up_are_put_together_again() {
    let mut random = Random::seed_from_u64(3);
    let mut panels = vec![[100_u32, 60]; 4];
    for _ in 0..16 {
        panels.sort_by_key(|[length, width]| length * width);
        let mut panel = panels.pop().unwrap();
        let axis = usize::from(panel[1] > panel[0]);
        let mut other = panel;
        other[axis] = random.random_range(panel[axis] / 4..panel[axis] / 2);
        panel[axis] -= other[axis];
        panels.extend([panel, other]);
    }
    let items = panels.iter().map(|&[length, width]| item(length.into(), width.into(), 1)).collect();
    assert_eq!(solve(&Order::new(items, vec![Supply::new(100.0, 60.0)]), 100_000).sheets(), 4);
}

#[test]
fn large_quantities_take_few_patterns() {
    // One large and two small fill a sheet, which first fit misses by taking two large.
    let order = Order::new(vec![item(40.0, 50.0, 2000), item(30.0, 50.0, 4000)], vec![Supply::new(100.0, 50.0)]);
    let list = solve(&order, 20_000);
    assert_eq!((list.sheets(), list.repeats.len()), (2000, 1));
}

#[test]
fn the_offcut_is_one_large_panel_of_the_last_sheet() {
    let order = Order::new(vec![item(20.0, 30.0, 12)], vec![Supply::new(100.0, 60.0)]);
    let list = solve(&order, 20_000);
    let offcut = list.offcut(&order).unwrap();
    assert_eq!((list.sheets(), offcut.repeat, offcut.bounds.area()), (2, 1, 80.0 * 60.0));
}

#[test]
fn when_sheets_run_out_priority_and_then_value_decide() {
    let mut items = vec![item(60.0, 60.0, 1), item(50.0, 60.0, 2), item(40.0, 60.0, 1), item(200.0, 1.0, 1)];
    let missing = |items: &[Item]| {
        let order = Order::new(items.to_vec(), vec![Supply::new(100.0, 60.0).with_count(1)]);
        solve(&order, 20_000).missing(&order)
    };
    items[1].blank.value *= 2.0;
    assert_eq!(missing(&items), [1, 0, 1, 1]);
    items[2].priority = 1;
    assert_eq!(missing(&items), [1, 1, 0, 1]);
}

#[test]
fn one_stage_cuts_only_what_spans_the_sheet() {
    let items = vec![item(30.0, 60.0, 4), item(100.0, 25.0, 2), item(5.0, 5.0, 1)];
    let order = Order::new(items, vec![Supply::new(100.0, 60.0)]).with_stages(1);
    let list = solve(&order, 5000);
    assert_eq!((list.sheets(), list.missing(&order)), (3, vec![0, 0, 1]));
}

#[test]
fn the_same_steps_give_the_same_list_on_several_threads() {
    let items = (1..20).map(|size| item(f64::from(7 + 3 * size), f64::from(50 - 2 * size), 2)).collect();
    let order = Order::new(items, vec![Supply::new(100.0, 60.0)]);
    let budget = Budget { threads: 3, ..Budget::steps(2000) };
    assert_eq!(order.solve(&budget, &|_| {}), order.solve(&budget, &|_| {}));
}

#[test]
fn the_check_holds_a_list_to_its_order() {
    let order = Order::new(vec![item(30.0, 25.0, 12)], vec![Supply::new(100.0, 60.0)]);
    let list = solve(&order, 1000);
    let fault = |change: &dyn Fn(&mut Order, &mut CutList)| {
        let (mut order, mut list) = (order.clone(), list.clone());
        change(&mut order, &mut list);
        list.check(&order).unwrap_err()
    };
    assert!(matches!(fault(&|order, _| order.items[0].quantity = 11), ListFault::Surplus(_, 12, 11)));
    assert_eq!(fault(&|order, _| order.supplies[0].count = Some(1)), ListFault::TooManySheets(0, 2, 1));
    assert_eq!(fault(&|_, list| list.repeats[0].supply = 1), ListFault::NoSheet(0));
    let too_many = fault(&|order, _| order.stages = Some(1));
    assert!(matches!(too_many, ListFault::Pattern(0, ReplayFault::TooManyStages(_, 2, 1))));
    let relabelled = fault(&|_, list| list.repeats[0].pattern.cuts.iter_mut().for_each(|cut| cut.stage = 1));
    assert!(matches!(relabelled, ListFault::Pattern(0, ReplayFault::WrongStage(_, 1, 2))));
}
