// Loads only if the page's address leads into the app's folder. It then takes away the part of
// index.html that is for other addresses, before the parser has reached the script in that.

document.currentScript?.parentElement?.remove();
