import {
  Controller,
  GetMapping,
  Model,
  ModelAttribute,
  PostMapping,
  RequestMapping,
  SessionAttributes,
  SessionStatus,
} from 'webmvc';
import { Address } from './form-controller';

/** A form spread over several requests. */
@Controller
@RequestMapping('/wizard')
@SessionAttributes('draft')
export class WizardController {
  @GetMapping('/start')
  start(model: Model): string {
    model.addAttribute('draft', new Address());
    return 'model/start';
  }

  @PostMapping('/step')
  step(@ModelAttribute('draft') _draft: Address): string {
    return 'model/step';
  }

  @PostMapping('/finish')
  finish(@ModelAttribute('draft') _draft: Address, status: SessionStatus): string {
    status.setComplete();
    return 'model/finish';
  }
}
