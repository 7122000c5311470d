//! Draws two variables: the states as dots inside the abstract region.

use alphagamma_core::program::Plot;
use alphagamma_core::report::{Band, Mark};
use yew::prelude::*;

use crate::widgets::text::math;

pub fn plot(plot: &Plot) -> Html {
    let cell = |(across, up): (&Band, &Band)| {
        let (width, height) = (across.to.saturating_sub(across.from), up.to.saturating_sub(up.from));
        let class = classes!((!across.solid || !up.solid).then_some("comb"));
        html! { <rect {class} x={across.from.to_string()} y={(1000 - up.to).to_string()} width={width.to_string()} height={height.to_string()} /> }
    };
    let cells = plot.bands[0].iter().flat_map(|across| plot.bands[1].iter().map(move |up| (across, up)));
    let corners = plot
        .outline
        .as_ref()
        .map(|corners| corners.iter().map(|[x, y]| format!("{x},{} ", 1000 - y)).collect::<String>());
    let labelled = |axis: usize| plot.ticks[axis].iter().filter(|tick| !tick.label.is_empty());
    let across = |tick: &Mark| html! { <><path d={format!("M{} 0V1020", tick.at)} /><text x={tick.at.to_string()} y="1085">{ math(&tick.label) }</text></> };
    let up = |tick: &Mark| html! { <><path d={format!("M-20 {}H1000", 1000 - tick.at)} /><text class="up" x="-35" y={(1020 - tick.at).to_string()}>{ math(&tick.label) }</text></> };
    let dot = |[x, y]: &[u32; 2]| html! { <circle cx={x.to_string()} cy={(1000 - y).to_string()} r="13" /> };
    html! {
        <svg class="plot" viewBox="-190 -20 1230 1130" role="img" aria-label={format!("The states, with {} across and {} up", plot.axes[0], plot.axes[1])}>
            <g class="region" style={corners.as_ref().map(|_| "clip-path:url(#octagon)")}>{ for cells.map(cell) }</g>
            if let Some(corners) = corners {
                <clipPath id="octagon"><polygon points={corners.clone()} /></clipPath>
                <clipPath id="box">{ for plot.bands[0].iter().zip(&plot.bands[1]).map(cell) }</clipPath>
                <polygon class="edge" points={corners} clip-path="url(#box)" />
            }
            <g class="grid">{ for labelled(0).map(across) }{ for labelled(1).map(up) }</g>
            <g class="concrete">{ for plot.dots.iter().map(dot) }</g>
        </svg>
    }
}
