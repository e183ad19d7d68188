import { render } from 'preact';

render(<h1>suffixkit</h1>, document.body);
