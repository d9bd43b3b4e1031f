import { type CSSVariablesResolver, createTheme } from "@mantine/core";

/** The colours of every chart and drawing. */
export const INK = {
  text: "#1d2730",
  faint: "#5b6873",
  line: "#8b98a3",
  grid: "#e4e8ec",
  accent: "#1b5a7a",
  loss: "#d9822b",
  lossSelected: "#a8520a",
  pale: "#b4d2e3",
  /** For lines that must be told apart. */
  series: ["#1b5a7a", "#d9822b", "#3d8b5f", "#8e5aa8", "#b8453c", "#5b6873"],
  categories: ["#b8c2cc", "#dcb2a4", "#c3dcb4", "#b3d3e8", "#d9c8e6", "#ecdca4", "#a9d8cf", "#e8c0d4"],
};

export const FONT = '"Inter Variable", system-ui, sans-serif';

export const theme = createTheme({
  fontFamily: FONT,
  primaryColor: "slate",
  primaryShade: 7,
  black: INK.text,
  defaultRadius: "sm",
  colors: {
    slate: [
      "#eef5f9",
      "#dbe9f1",
      "#b4d2e3",
      "#8ab9d3",
      "#5f9dbe",
      "#3f84a8",
      "#2a6e91",
      "#1b5a7a",
      "#144862",
      "#0e364a",
    ],
  },
  fontSizes: { xs: "0.75rem", sm: "0.8125rem", md: "0.875rem", lg: "1rem", xl: "1.25rem" },
  headings: {
    fontWeight: "600",
    sizes: { h1: { fontSize: "1.3rem" }, h2: { fontSize: "0.95rem" }, h3: { fontSize: "0.875rem" } },
  },
  components: {
    Anchor: { defaultProps: { inherit: true } },
    Badge: { defaultProps: { variant: "light", radius: "sm", tt: "none", fw: 500 } },
    Button: { defaultProps: { size: "xs", fz: "sm", fw: 500 } },
    Drawer: { defaultProps: { position: "right", closeButtonProps: { "aria-label": "Close" } } },
    Fieldset: { defaultProps: { m: 0 } },
    Modal: { defaultProps: { closeButtonProps: { "aria-label": "Close" } } },
    SegmentedControl: { defaultProps: { size: "xs" } },
    Select: { defaultProps: { allowDeselect: false, limit: 200, checkIconPosition: "right" } },
    Table: { defaultProps: { fz: "sm", verticalSpacing: 6 } },
    Tooltip: { defaultProps: { multiline: true, maw: 340, events: { hover: true, focus: true, touch: true } } },
  },
});

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {
    "--ink-faint": INK.faint,
    "--ink-line": INK.line,
    "--ink-grid": INK.grid,
    "--ink-accent": INK.accent,
    "--ink-loss": INK.loss,
  },
  // Mantine's own greys, red and badge colours are too pale for small text.
  light: {
    "--mantine-color-dimmed": INK.faint,
    "--mantine-color-placeholder": "#6f7b86",
    "--mantine-color-error": "#c92a2a",
    "--mantine-color-yellow-light-color": "#7a5200",
    "--mantine-color-orange-light-color": "#a13f00",
    "--mantine-color-green-light-color": "#1d6b34",
  },
  dark: {},
});
