import { render } from 'preact';
import { App } from './app.js';
import { restoreTheme } from './theme.js';
import './styles/base.css';
import './styles/controls.css';
import './styles/search.css';
import './styles/results.css';
import './styles/learn.css';
import './styles/drawing.css';

restoreTheme();
render(<App />, document.getElementById('page') as HTMLElement);
