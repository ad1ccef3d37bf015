import { type ChangeEvent, useState } from "react";

interface TextInputProps {
  label: string;
  value: string | undefined;
  /** Makes it a box of this many lines. */
  rows?: number;
  /** Empty text comes as undefined. */
  onChange(value: string | undefined): void;
}

/** Hands its text on as it is typed, so that the autosave has it. */
export function TextInput({ label, value = "", rows, onChange }: TextInputProps) {
  // The value is trimmed, but a space that has just been typed must stay.
  const [typed, setTyped] = useState<string>();
  const props = {
    "aria-label": label,
    value: typed ?? value,
    onChange({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) {
      setTyped(target.value);
      onChange(target.value.trim() || undefined);
    },
    onBlur: () => setTyped(undefined),
  };
  if (rows) return <textarea {...props} rows={rows} />;
  return <input {...props} type="text" onKeyDown={(event) => event.key === "Enter" && event.currentTarget.blur()} />;
}
