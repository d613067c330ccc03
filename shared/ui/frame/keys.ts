import { isShortcut } from '../gestures.ts';

/** Whether the browser itself acts on this key in the focused element. */
function isUsedNatively(event: KeyboardEvent): boolean {
  const target = event.target as Element;
  if (event.key === 'Tab') return false;
  if (target.matches('textarea, input:not([type=radio], [type=checkbox], [type=file])')) return true;
  if (isShortcut(event)) return false;
  if (target.matches('select')) return true;
  if (target.matches('[type=radio]') && event.key.startsWith('Arrow')) return true;
  return target.matches('button, input, summary') && (event.key === ' ' || event.key === 'Enter');
}

/**
 * Handlers that keep the keys that a control uses from the host's shortcuts. A host cannot tell, since it sees only
 * the shadow host as the target. All others pass, so that Space on a knob still starts playback.
 */
export function keyGuard(): Record<'onKeyDown' | 'onKeyPress' | 'onKeyUp', (event: KeyboardEvent) => void> {
  // The host gets the release of exactly those keys whose press it got.
  const kept = new Set<string>();
  return {
    onKeyDown(event) {
      kept.delete(event.code);
      if (!event.defaultPrevented && !isUsedNatively(event)) return;
      kept.add(event.code);
      event.stopPropagation();
    },
    onKeyPress: (event) => kept.has(event.code) && event.stopPropagation(),
    onKeyUp: (event) => kept.delete(event.code) && event.stopPropagation(),
  };
}
