import { useSignal } from '@preact/signals';
import { takeRelease, waitingRelease } from '../offline/register.ts';
import { wouldLoseWork } from '../state/at-risk.ts';
import { Button } from '../ui/controls.tsx';
import { IconButton } from '../ui/icon.tsx';

export function NewRelease() {
  const othersOpen = useSignal(false);
  if (!waitingRelease.value) return null;
  const atRisk = wouldLoseWork();
  const update = async () => {
    othersOpen.value = !(await takeRelease());
  };
  const dismiss = () => {
    waitingRelease.value = undefined;
  };
  return (
    <p class="toast">
      A new release of Edgewise is waiting.
      {atRisk ? ' Save or keep your work, and then update.' : othersOpen.value && ' Close its other tabs first.'}
      <Button disabled={atRisk} onClick={update}>
        Update
      </Button>
      <IconButton icon="close" label="Later" onClick={dismiss} />
    </p>
  );
}
