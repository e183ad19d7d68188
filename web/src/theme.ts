// The theme follows the system until the user picks the other one. Storage may be forbidden, and
// then the choice lasts until the page is left.

const KEY = 'suffixkit-theme';

export function restoreTheme(): void {
  try {
    document.documentElement.dataset.theme = localStorage.getItem(KEY) ?? '';
  } catch {}
}

export function switchTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const wanted = (dataset.theme || system) === 'dark' ? 'light' : 'dark';
  dataset.theme = wanted === system ? '' : wanted;
  try {
    localStorage.setItem(KEY, dataset.theme);
  } catch {}
}
