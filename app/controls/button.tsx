import type { LucideIcon } from "lucide-react";
import type { ComponentProps, MouseEvent } from "react";

export interface ButtonProps extends ComponentProps<"button"> {
  label: string;
  icon?: LucideIcon;
  /** When the label is written beside the icon. It is always the button's name. */
  showLabel?: "always" | "never" | "wide";
  variant?: "quiet" | "outlined" | "primary";
  shortcut?: string;
}

/** For a button that gives way to its opposite, which the second half of a double click would hit. */
export const singleClick = (action: () => void) => (event: MouseEvent) => event.detail < 2 && action();

export function Button({ label, icon: Icon, showLabel = "always", variant = "quiet", shortcut, ...rest }: ButtonProps) {
  const tip = shortcut ? `${label} (${shortcut})` : label;
  return (
    <button
      type="button"
      aria-label={label}
      title={showLabel === "always" && !shortcut ? undefined : tip}
      {...rest}
      className={`button ${variant} label-${showLabel} ${rest.className ?? ""}`}
    >
      {Icon && <Icon aria-hidden />}
      {showLabel !== "never" && <span>{label}</span>}
    </button>
  );
}
