//! Colours, fonts and spacing, in a light and a dark form.

use std::sync::Arc;

use eframe::egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Margin, RichText, Shadow, Stroke,
    Style, TextStyle, Theme, Ui, vec2,
};

/// The height of every one-line control.
pub const CONTROL_HEIGHT: f32 = 26.0;
/// Between a panel's edge and its content.
pub const PANEL_MARGIN: i8 = 12;
/// Of the panel on the right, which holds a pane's settings.
pub const SIDE_PANEL_WIDTH: f32 = 320.0;
pub const RADIUS: u8 = 5;
const BODY_SIZE: f32 = 13.5;
const BOLD: &str = "bold";
pub const ICON_FONT: &str = "icons";

#[derive(Clone, Copy, Debug)]
pub struct Palette {
    pub accent: Color32,
    /// Text on [`Self::accent`].
    pub on_accent: Color32,
    /// Behind what is selected.
    pub accent_wash: Color32,
    pub good: Color32,
    pub warning: Color32,
    pub bad: Color32,
    pub text: Color32,
    pub weak_text: Color32,
    pub panel: Color32,
    /// Fields, cards and menus.
    pub surface: Color32,
    pub hover: Color32,
    /// Behind a label, a page or a video.
    pub desk: Color32,
    pub line: Color32,
    /// Round a control.
    pub outline: Color32,
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

/// Also for marks on paper, which is white in either theme.
pub const LIGHT: Palette = Palette {
    accent: rgb(0x1d62d8),
    on_accent: rgb(0xffffff),
    accent_wash: rgb(0xd9e6fc),
    good: rgb(0x16753a),
    warning: rgb(0x9a5b00),
    bad: rgb(0xc42b2b),
    text: rgb(0x1b2029),
    weak_text: rgb(0x5c6573),
    panel: rgb(0xf6f7f9),
    surface: rgb(0xffffff),
    hover: rgb(0xe9ecf1),
    desk: rgb(0xdfe3e9),
    line: rgb(0xdadee5),
    outline: rgb(0xc6ccd6),
};

const DARK: Palette = Palette {
    accent: rgb(0x6ea6ff),
    on_accent: rgb(0x0b1526),
    accent_wash: rgb(0x263c60),
    good: rgb(0x5fcf88),
    warning: rgb(0xf0b44c),
    bad: rgb(0xff8080),
    text: rgb(0xe4e7ec),
    weak_text: rgb(0x9ca5b3),
    panel: rgb(0x21252c),
    surface: rgb(0x2b3039),
    hover: rgb(0x373d48),
    desk: rgb(0x14171c),
    line: rgb(0x353b45),
    outline: rgb(0x464d5a),
};

pub fn palette(ui: &Ui) -> &'static Palette {
    if ui.visuals().dark_mode { &DARK } else { &LIGHT }
}

pub fn bold_font(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(BOLD.into()))
}

/// Body text in a bold face; egui's own `strong` changes only the colour.
pub fn bold(text: impl Into<String>) -> RichText {
    RichText::new(text).font(bold_font(BODY_SIZE))
}

/// Takes effect from the next frame, so it must come before the first.
pub fn install(ctx: &Context) {
    ctx.set_fonts(fonts());
    ctx.options_mut(|options| {
        options.fallback_theme = Theme::Light;
        // Those keys zoom the label.
        options.zoom_with_keyboard = false;
    });
    for (theme, palette) in [(Theme::Light, &LIGHT), (Theme::Dark, &DARK)] {
        ctx.style_mut_of(theme, |style| {
            set_metrics(style);
            set_colours(style, palette);
        });
    }
}

fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    for (name, bytes) in [
        ("body", dejavu::sans_condensed::regular()),
        (BOLD, dejavu::sans_condensed::bold()),
        ("mono", dejavu::sans_mono::regular()),
        (ICON_FONT, lucide_icons::LUCIDE_FONT_BYTES),
    ] {
        fonts.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(bytes)));
    }
    for (family, names) in [
        (FontFamily::Proportional, &["body", "mono"][..]),
        (FontFamily::Monospace, &["mono", "body"]),
        (FontFamily::Name(BOLD.into()), &[BOLD, "body", "mono"]),
        // egui takes its sign for a missing character from the second.
        (FontFamily::Name(ICON_FONT.into()), &[ICON_FONT, "body"]),
    ] {
        fonts.families.entry(family).or_default().splice(..0, names.iter().map(|&name| name.to_owned()));
    }
    fonts
}

fn set_metrics(style: &mut Style) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(12.0)),
        (TextStyle::Body, FontId::proportional(BODY_SIZE)),
        (TextStyle::Button, FontId::proportional(BODY_SIZE)),
        (TextStyle::Heading, bold_font(17.0)),
        (TextStyle::Monospace, FontId::monospace(12.5)),
    ]
    .into();
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(6.0, 6.0);
    spacing.button_padding = vec2(8.0, 5.0);
    spacing.interact_size = vec2(CONTROL_HEIGHT, CONTROL_HEIGHT);
    spacing.window_margin = Margin::same(18);
    spacing.menu_margin = Margin::same(6);
    spacing.icon_width = 16.0;
    spacing.icon_width_inner = 9.0;
    spacing.icon_spacing = 6.0;
    spacing.tooltip_width = 340.0;
    spacing.combo_height = 320.0;
    // A thin bar that stays in sight tells that a panel has more below.
    spacing.scroll.dormant_handle_opacity = 0.35;
    spacing.scroll.floating_width = 4.0;
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.4;
}

fn set_colours(style: &mut Style, palette: &Palette) {
    let visuals = &mut style.visuals;
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.panel;
    visuals.window_stroke = Stroke::new(1.0, palette.outline);
    visuals.window_corner_radius = CornerRadius::same(10);
    visuals.menu_corner_radius = CornerRadius::same(7);
    let shade = Color32::from_black_alpha(if visuals.dark_mode { 110 } else { 36 });
    visuals.window_shadow = Shadow { offset: [0, 8], blur: 28, spread: 0, color: shade };
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 14, spread: 0, color: shade };
    visuals.extreme_bg_color = palette.hover;
    visuals.text_edit_bg_color = Some(palette.surface);
    visuals.faint_bg_color = palette.panel.lerp_to_gamma(palette.hover, 0.5);
    visuals.weak_text_color = Some(palette.weak_text);
    visuals.hyperlink_color = palette.accent;
    visuals.warn_fg_color = palette.warning;
    visuals.error_fg_color = palette.bad;
    visuals.selection.bg_fill = palette.accent_wash;
    visuals.selection.stroke = Stroke::new(1.0, palette.accent);
    visuals.slider_trailing_fill = true;
    visuals.indent_has_left_vline = false;
    visuals.text_cursor.stroke = Stroke::new(1.5, palette.accent);
    // A blinking cursor would repaint an idle window twice a second.
    visuals.text_cursor.blink = false;
    let widgets = &mut visuals.widgets;
    for (state, fill, outline) in [
        (&mut widgets.noninteractive, palette.panel, palette.line),
        (&mut widgets.inactive, palette.surface, palette.outline),
        (&mut widgets.hovered, palette.hover, palette.outline.lerp_to_gamma(palette.weak_text, 0.4)),
        (&mut widgets.active, palette.accent_wash, palette.accent),
        (&mut widgets.open, palette.hover, palette.outline),
    ] {
        state.bg_fill = fill;
        state.weak_bg_fill = fill;
        state.bg_stroke = Stroke::new(1.0, outline);
        state.fg_stroke = Stroke::new(1.4, palette.text);
        state.corner_radius = CornerRadius::same(RADIUS);
        state.expansion = 0.0;
    }
    // Slider rails take this fill, and would vanish on a panel.
    widgets.inactive.bg_fill = palette.hover;
}
