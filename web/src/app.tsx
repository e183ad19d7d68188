import type { VNode } from 'preact';
import { useAddress, type View } from './address.js';
import { IconButton } from './icon.js';
import { LearnView } from './learn/learn-view.js';
import { SearchView } from './search/search-view.js';
import { useSource } from './search/use-source.js';
import { switchTheme } from './theme.js';

const VIEWS: [View, string][] = [
  ['search', 'Search'],
  ['learn', 'Learn'],
];

export function App(): VNode {
  const address = useAddress();
  const source = useSource();
  return (
    <>
      <header class="masthead">
        <h1>
          <img src="./icon.svg" alt="" width="26" height="26" />
          suffixkit
        </h1>
        <nav aria-label="Views">
          {VIEWS.map(([view, title]) => (
            <a
              key={view}
              href={address[view].linkTo({})}
              aria-current={view === address.view ? 'page' : undefined}
            >
              {title}
            </a>
          ))}
        </nav>
        <IconButton icon="theme" label="Switch between light and dark" onClick={switchTheme} />
      </header>
      {address.view === 'learn' ? (
        <LearnView address={address.learn} />
      ) : (
        <SearchView address={address.search} source={source} />
      )}
    </>
  );
}
