document.currentScript?.parentElement?.remove();
