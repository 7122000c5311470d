//! A program: the verdicts, the timeline, and the picture at one point. Its invariants go beside the editor's lines.

mod plot;
mod timeline;

use alphagamma_core::program::{Check, Line, Scene, Variable, Verdict};
use alphagamma_core::syntax::set_option;
use yew::prelude::*;

use self::plot::plot;
use self::timeline::Timeline;
use super::ViewContext;
use super::plain::disclosure;
use crate::common::host::InvariantLabel;
use crate::common::protocol::PageUpdate;
use crate::widgets::controls::picker;
use crate::widgets::lists::{messages, shortened};
use crate::widgets::number_line::{Layers, number_line};
use crate::widgets::text::{code, computed_element, math, prose, seen_element};

const GLYPHS: [&str; 3] = ["✓", "✗", "?"];

/// The verdicts that are listed before "more".
const CHECKS: usize = 12;

/// What stands beside each line of the editor.
pub fn invariant_labels(scene: &Scene) -> Vec<InvariantLabel> {
    let is_over = scene.moment.is_run || scene.moment.step == scene.moment.last;
    let gloss = |line: &Line| {
        let checks = scene.checks.iter().filter(|check| check.line == line.line && is_over);
        let verdict = checks.map(|check| check.verdict).max_by_key(|verdict| [0, 2, 1][*verdict as usize]);
        let invariant = if line.dead && is_over { "⊥ unreachable".into() } else { math(&line.invariant) };
        let looks = [
            (line.dead && is_over, "dead"),
            (line.point == scene.point, "picked"),
            (scene.moment.line == Some(line.line), "now"),
        ];
        let looks =
            looks.into_iter().filter(|look| look.0).map(|look| look.1).chain(verdict.map(Verdict::name));
        let text =
            verdict.map_or(invariant.clone(), |verdict| format!("{} {invariant}", GLYPHS[verdict as usize]));
        InvariantLabel {
            line: line.line,
            point: line.point,
            text,
            class: looks.collect::<Vec<_>>().join(" "),
        }
    };
    scene.lines.iter().map(gloss).collect()
}

pub fn view(scene: &Scene, plain: Option<&str>, context: &ViewContext) -> Html {
    let set = |key: &'static str| {
        context.update_page.reform(move |value: String| PageUpdate::show(&[(key, &value)]))
    };
    let points = scene.points.iter().map(|(point, name)| (point.to_string(), name.clone())).collect();
    let names =
        || scene.variables.iter().map(|variable| (variable.name.clone(), variable.name.clone())).collect();
    let line = |line: &Line| html! { <li>{ format!("line {}: {}", line.line, math(&line.invariant)) }</li> };
    let checks = scene.checks.iter().enumerate().map(|(at, each)| check(at, each, scene, context));
    html! {
        <div class="listing">
            { messages("warning", &scene.warnings) }
            { disclosure(plain, context) }
            { shortened(classes!("checks"), CHECKS, checks.collect()) }
            <Timeline moment={scene.moment.clone()} update_page={context.update_page.clone()} />
            <div class="controls where">
                { picker("At", points, &scene.point.to_string(), false, set("point")) }
                <span class="concrete">{ &scene.coverage }</span>
            </div>
            <p class="abstract invariant">{ math(&scene.invariant) }</p>
            <div class="states">
                <div>{ for scene.variables.iter().map(variable) }</div>
                if let Some(drawn) = &scene.plot {
                    <div>
                        { plot(drawn) }
                        <div class="controls">
                            { picker("Across", names(), &drawn.axes[0], false, set("x")) }
                            { picker("Up", names(), &drawn.axes[1], false, set("y")) }
                        </div>
                        if drawn.outside > 0 {
                            <p class="caption">{ format!("{} more lie beyond the plot.", drawn.outside) }</p>
                        }
                    </div>
                }
            </div>
            <details><summary>{ "Iteration settings" }</summary><div class="controls">{ for scene.settings.iter().map(|each| setting(each, context)) }</div></details>
            <details><summary>{ "Every invariant, in full" }</summary><ul>{ for scene.lines.iter().take(500).map(line) }</ul></details>
        </div>
    }
}

fn check(at: usize, check: &Check, scene: &Scene, context: &ViewContext) -> Html {
    let replaying = scene.moment.is_run && context.shown.number("run") == Some(at);
    let (label, run) =
        if replaying { ("Back to the analysis", String::new()) } else { ("Replay it", at.to_string()) };
    html! {
        <li>
            <span class={classes!("badge", check.verdict.name())}>{ format!("{} {}", GLYPHS[check.verdict as usize], check.verdict.name()) }</span>
            { format!("Line {}. ", check.line) }{ prose(&check.message) }
            if check.run.is_some() {
                <button class="quiet" onclick={context.show(&[("run", &run), ("step", "")])}>{ label }</button>
            }
        </li>
    }
}

fn variable(variable: &Variable) -> Html {
    let Variable { name, concrete, alpha, result, .. } = variable;
    let order = if alpha == result {
        "="
    } else if variable.covered {
        "⊏"
    } else {
        "⋢"
    };
    let values =
        format!("{} {}", if concrete.enumerated { "∈" } else { "takes at least" }, concrete.roster());
    html! {
        <div class="variable">
            <p>
                { code(name) }{ " " }<span class="concrete">{ math(&values) }</span>
            </p>
            <p><i>{ "α" }</i>{ " " }{ seen_element(alpha) }{ format!(" {order} ") }{ computed_element(result) }</p>
            { number_line(&variable.line, Layers::ValuesAndRegion, format!("The values of {name}, under the region {}", variable.roster), &Callback::noop()) }
        </div>
    }
}

fn setting((name, value): &(String, String), context: &ViewContext) -> Html {
    let mut choices: Vec<&str> =
        if value.parse::<u32>().is_ok() { vec!["0", "1", "2", "3", "5", "10"] } else { vec!["on", "off"] };
    choices.extend(Some(&**value).filter(|value| !choices.contains(value)));
    let (option, source) = (name.clone(), context.source.to_owned());
    let chosen = context.update_page.reform(move |value: String| PageUpdate {
        source: Some(set_option(&source, &option, &value).apply(&source)),
        ..PageUpdate::show(&[("step", "")])
    });
    picker(
        name,
        choices.into_iter().map(|choice| (choice.into(), choice.into())).collect(),
        value,
        false,
        chosen,
    )
}
