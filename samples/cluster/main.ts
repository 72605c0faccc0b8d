import {
  Bean,
  Configuration,
  EnableWebMvc,
  type Filter,
  ForwardedHeaderFilter,
  type ServletContext,
  startServer,
  type WebApplicationInitializer,
} from 'webmvc';
import { RedisSessionStore } from 'webmvc/redis';
import { AccountController, OrderController } from './shop-controller';

@Configuration
@EnableWebMvc
class ClusterConfig {
  @Bean
  sessionStore(): RedisSessionStore {
    return new RedisSessionStore({ url: process.env.REDIS_URL, keyPrefix: 'cluster:session:' });
  }
}

const servedBy: Filter = {
  doFilter(request, response, chain) {
    response.setHeader('X-Served-By', process.pid);
    return chain.doFilter(request, response);
  },
};

class BehindNginx implements WebApplicationInitializer {
  onStartup(servletContext: ServletContext): void {
    const forwarded = new ForwardedHeaderFilter({
      trustedProxies: ['loopback'],
      headers: ['X-Forwarded-For', 'X-Forwarded-Proto', 'X-Forwarded-Prefix'],
    });
    servletContext.addFilter('forwarded', forwarded).addMappingForUrlPatterns(null, false, '/*');
    servletContext.addFilter('servedBy', servedBy).addMappingForUrlPatterns(null, true, '/*');
  }
}

void startServer([ClusterConfig, AccountController, OrderController, BehindNginx]).then((server) =>
  console.log(`One process of the cluster is at ${server.url}/`),
);
