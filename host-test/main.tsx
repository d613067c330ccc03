import { render } from 'preact';
import { Studio } from './app/studio.ts';
import { App } from './views/App.tsx';
import { STYLES } from './views/styles/styles.ts';

const style = document.createElement('style');
style.textContent = STYLES;
document.head.append(style);

const root = document.body.appendChild(document.createElement('div'));
if (isSecureContext && 'AudioWorkletNode' in globalThis) {
  render(<App studio={await Studio.open()} />, root);
} else {
  const cause = isSecureContext ? 'This browser has none.' : 'A browser offers them only over https, or at localhost.';
  render(<p class="empty">The studio needs audio worklets. {cause}</p>, root);
}
