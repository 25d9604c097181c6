"""Writes test/browser/layouts.json from the system's xkb-data, as libxkbcommon reads it."""

import ctypes
import json
import pathlib

LAYOUTS = {
    "US": "us", "British": "gb", "Dvorak": "us dvorak", "Programmer Dvorak": "us dvp", "Colemak": "us colemak",
    "Workman": "us workman", "French": "fr", "Bépo": "fr bepo", "Belgian": "be", "German": "de", "Neo": "de neo",
    "Swiss": "ch", "Spanish": "es", "Italian": "it", "Brazilian": "br", "Swedish": "se", "Czech": "cz",
    "Hungarian": "hu", "Turkish": "tr", "Turkish F": "tr f", "Japanese": "jp", "Russian": "ru", "Ukrainian": "ua",
    "Bulgarian": "bg", "Serbian": "rs", "Greek": "gr", "Hebrew": "il", "Arabic": "ara", "Persian": "ir",
    "Urdu": "pk", "Hindi": "in", "Bengali": "in ben", "Tamil": "in tam", "Thai": "th", "Khmer": "kh",
    "Armenian": "am", "Georgian": "ge", "Brazilian Dvorak": "br dvorak", "Nativo": "br nativo",
    "British Dvorak": "gb dvorakukp", "Left-handed Dvorak": "us dvorak-l", "French Dvorak": "fr dvorak",
}

# Each row's first X key code, and the `code` of its keys in a browser.
ROWS = {
    49: ["Backquote"],
    10: [f"Digit{digit}" for digit in "1234567890"] + ["Minus", "Equal"],
    24: [f"Key{letter}" for letter in "QWERTYUIOP"] + ["BracketLeft", "BracketRight"],
    38: [f"Key{letter}" for letter in "ASDFGHJKL"] + ["Semicolon", "Quote"],
    51: ["Backslash"] + [f"Key{letter}" for letter in "ZXCVBNM"] + ["Comma", "Period", "Slash"],
}
KEYS = {code: first + index for first, row in ROWS.items() for index, code in enumerate(row)}

xkb = ctypes.CDLL("libxkbcommon.so.0")
xkb.xkb_context_new.restype = xkb.xkb_keymap_new_from_names.restype = ctypes.c_void_p
context = ctypes.c_void_p(xkb.xkb_context_new(0))


def key_value(keymap, key, level):
    symbols = ctypes.POINTER(ctypes.c_uint32)()
    if not xkb.xkb_keymap_key_get_syms_by_level(keymap, key, 0, level, ctypes.byref(symbols)):
        return "Unidentified"
    if 0xFE50 <= symbols[0] <= 0xFE93:
        return "Dead"
    point = xkb.xkb_keysym_to_utf32(symbols[0])
    return chr(point) if point > 32 else "Unidentified"


def read(name):
    layout, _, variant = name.encode().partition(b" ")
    names = (ctypes.c_char_p * 5)(b"evdev", b"pc105", layout, variant, b"")
    keymap = ctypes.c_void_p(xkb.xkb_keymap_new_from_names(context, names, 0))
    rows = [" ".join(key_value(keymap, key, level) for key in KEYS.values()) for level in (0, 1)]
    return {"xkb": name, "plain": rows[0], "shifted": rows[1]}


table = {
    "credit": "Derived by scripts/keyboard-layouts.py from xkeyboard-config 2.35.1 (Debian's xkb-data), "
    "the work of its contributors, under the MIT/X11 family of licences: "
    "https://www.freedesktop.org/Software/XKeyboardConfig",
    "codes": " ".join(KEYS),
    "layouts": {title: read(name) for title, name in LAYOUTS.items()},
}
target = pathlib.Path(__file__).parent.parent / "test/browser/layouts.json"
target.write_text(json.dumps(table, ensure_ascii=False, indent=2) + "\n", encoding="utf-8")
